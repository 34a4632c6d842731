/** Joins the shapes of lines into patterns, at query time, so that the order of lines cannot matter. */
@NullMarked
package io.winnow.core.pattern;

import org.jspecify.annotations.NullMarked;
