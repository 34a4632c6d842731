/** The routes, and their description. */
@NullMarked
package io.winnow.http.route;

import org.jspecify.annotations.NullMarked;
