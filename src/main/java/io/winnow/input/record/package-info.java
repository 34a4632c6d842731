/** Records and their fields, as every format gives them. */
@NullMarked
package io.winnow.input.record;

import org.jspecify.annotations.NullMarked;
