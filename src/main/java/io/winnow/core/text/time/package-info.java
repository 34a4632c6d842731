/** The one grammar of times, for lines, fields and cells. */
@NullMarked
package io.winnow.core.text.time;

import org.jspecify.annotations.NullMarked;
