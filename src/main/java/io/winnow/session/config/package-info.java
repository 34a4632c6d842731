/** A session's settings, from JSON to what the core and the readers take. */
@NullMarked
package io.winnow.session.config;

import org.jspecify.annotations.NullMarked;
