/** A summary as JSON, as a table and as plain text. */
@NullMarked
package io.winnow.view.summary;

import org.jspecify.annotations.NullMarked;
