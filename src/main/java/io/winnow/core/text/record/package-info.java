/** What a log's record says: its message and its level, under whatever names. */
@NullMarked
package io.winnow.core.text.record;

import org.jspecify.annotations.NullMarked;
