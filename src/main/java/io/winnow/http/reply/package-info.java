/** Writes replies, and turns failures into problem details. */
@NullMarked
package io.winnow.http.reply;

import org.jspecify.annotations.NullMarked;
