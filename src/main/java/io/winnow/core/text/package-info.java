/** From a line to its shape and level, and from shapes to the patterns that they share. Start at {@link Lexer}. */
@NullMarked
package io.winnow.core.text;

import org.jspecify.annotations.NullMarked;
