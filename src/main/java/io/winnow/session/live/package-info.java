/** Sessions on the heap: their locks, journals, memory and metrics. */
@NullMarked
package io.winnow.session.live;

import org.jspecify.annotations.NullMarked;
