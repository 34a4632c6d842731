/** The one reader of lines: their wrappers, headers, shapes and parts in an event. Start at {@link Lexer}. */
@NullMarked
package io.winnow.core.text;

import org.jspecify.annotations.NullMarked;
