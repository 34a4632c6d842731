/** Reads tables into records. */
@NullMarked
package io.winnow.input.table;

import org.jspecify.annotations.NullMarked;
