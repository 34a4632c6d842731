/** What replies show. */
@NullMarked
package io.winnow.http.view;

import org.jspecify.annotations.NullMarked;
