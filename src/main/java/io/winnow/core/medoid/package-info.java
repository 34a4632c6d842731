/** Finds typical and far-off items among a sample of vectors or token sets. */
@NullMarked
package io.winnow.core.medoid;

import org.jspecify.annotations.NullMarked;
