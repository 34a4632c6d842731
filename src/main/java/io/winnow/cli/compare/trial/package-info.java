/** Runs algorithms on one stream, and measures them. */
@NullMarked
package io.winnow.cli.compare.trial;

import org.jspecify.annotations.NullMarked;
