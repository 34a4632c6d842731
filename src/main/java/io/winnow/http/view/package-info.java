/** The replies that describe sessions. */
@NullMarked
package io.winnow.http.view;

import org.jspecify.annotations.NullMarked;
