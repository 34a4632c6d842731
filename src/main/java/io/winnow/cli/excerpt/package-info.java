/** The commands that print an excerpt: {@code excerpt} and {@code run}. */
@NullMarked
package io.winnow.cli.excerpt;

import org.jspecify.annotations.NullMarked;
