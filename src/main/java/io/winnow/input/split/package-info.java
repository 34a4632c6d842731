/** Cuts a file or a pipe into bodies, where its records end. */
@NullMarked
package io.winnow.input.split;

import org.jspecify.annotations.NullMarked;
