/** Logs: which records are one, and each record's message, level and time. */
@NullMarked
package io.winnow.input.log;

import org.jspecify.annotations.NullMarked;
