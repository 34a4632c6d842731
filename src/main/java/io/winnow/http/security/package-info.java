/** Keys, roles and the guards against other sites. */
@NullMarked
package io.winnow.http.security;

import org.jspecify.annotations.NullMarked;
