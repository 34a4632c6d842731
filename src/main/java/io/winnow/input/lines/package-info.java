/** Logs as text: where an entry ends, columns that comments declare, and the events that Windows exports. */
@NullMarked
package io.winnow.input.lines;

import org.jspecify.annotations.NullMarked;
