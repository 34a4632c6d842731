/** Makes items of records. */
@NullMarked
package io.winnow.input.item;

import org.jspecify.annotations.NullMarked;
