/** What stands at the variable places of a shape: a few values, or numbers that measure something. */
@NullMarked
package io.winnow.core.value;

import org.jspecify.annotations.NullMarked;
