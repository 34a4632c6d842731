/** Passes requests on to the node that owns a session. */
@NullMarked
package io.winnow.http.forward;

import org.jspecify.annotations.NullMarked;
