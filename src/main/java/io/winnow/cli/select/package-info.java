/** A summary of files or of standard input, without a server. */
@NullMarked
package io.winnow.cli.select;

import org.jspecify.annotations.NullMarked;
