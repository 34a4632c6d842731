/** The tables that say how logs are written. */
@NullMarked
package io.winnow.core.text.data;

import org.jspecify.annotations.NullMarked;
