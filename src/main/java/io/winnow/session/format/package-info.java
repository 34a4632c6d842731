/** The stored bytes. */
@NullMarked
package io.winnow.session.format;

import org.jspecify.annotations.NullMarked;
