/** Logs as lines of text: where an entry ends, and the columns that a header of comments declares. */
@NullMarked
package io.winnow.input.lines;

import org.jspecify.annotations.NullMarked;
