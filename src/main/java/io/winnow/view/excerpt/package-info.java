/** The excerpt as plain text and as JSON. */
@NullMarked
package io.winnow.view.excerpt;

import org.jspecify.annotations.NullMarked;
