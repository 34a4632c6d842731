/** What a reader is told of a session, and what it infers. */
@NullMarked
package io.winnow.input.schema;

import org.jspecify.annotations.NullMarked;
