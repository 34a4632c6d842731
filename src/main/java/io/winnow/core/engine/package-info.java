/** Internal. An objective under an algorithm, and how a summary or a score is made from it. */
@NullMarked
package io.winnow.core.engine;

import org.jspecify.annotations.NullMarked;
