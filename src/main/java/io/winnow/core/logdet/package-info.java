/** Internal. The log-det objective: Cholesky factors, grown an item at a time or a column at a time. */
@NullMarked
package io.winnow.core.logdet;

import org.jspecify.annotations.NullMarked;
