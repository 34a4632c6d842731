/** A digest as JSON, as CSV, and as text for a terminal or a prompt. */
@NullMarked
package io.winnow.view.digest;

import org.jspecify.annotations.NullMarked;
