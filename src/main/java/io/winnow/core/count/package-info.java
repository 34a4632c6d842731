/** Counts the lines of each shape over a sliding window, in space that grows with the logarithm of its size. */
@NullMarked
package io.winnow.core.count;

import org.jspecify.annotations.NullMarked;
