/** Times as files spell them. */
@NullMarked
package io.winnow.input.time;

import org.jspecify.annotations.NullMarked;
