/** Receives bodies within the budget for requests. */
@NullMarked
package io.winnow.http.body;

import org.jspecify.annotations.NullMarked;
