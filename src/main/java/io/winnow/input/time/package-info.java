/** Times in the cells of tables. */
@NullMarked
package io.winnow.input.time;

import org.jspecify.annotations.NullMarked;
