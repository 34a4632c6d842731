/** Turns counts and samples into the groups of a digest, and chooses which to show. */
@NullMarked
package io.winnow.core.digest;

import org.jspecify.annotations.NullMarked;
