/** Internal. A summary that is chosen for one request. */
@NullMarked
package io.winnow.core.question;

import org.jspecify.annotations.NullMarked;
