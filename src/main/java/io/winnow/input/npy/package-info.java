/** Reads NumPy's .npy files into records. */
@NullMarked
package io.winnow.input.npy;

import org.jspecify.annotations.NullMarked;
