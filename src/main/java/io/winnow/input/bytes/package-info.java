/** From the bytes as they were sent to UTF-8: compression, character sets and content types. */
@NullMarked
package io.winnow.input.bytes;

import org.jspecify.annotations.NullMarked;
