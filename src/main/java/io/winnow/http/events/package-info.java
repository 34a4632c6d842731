/** Streams of server-sent events. */
@NullMarked
package io.winnow.http.events;

import org.jspecify.annotations.NullMarked;
