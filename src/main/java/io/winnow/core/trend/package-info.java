/** Lays a window out by time or by items, and tells how a kind of item is spread over it. */
@NullMarked
package io.winnow.core.trend;

import org.jspecify.annotations.NullMarked;
