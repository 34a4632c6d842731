/** Internal. Finding a query's words in text, as they were written. */
@NullMarked
package io.winnow.core.search;

import org.jspecify.annotations.NullMarked;
