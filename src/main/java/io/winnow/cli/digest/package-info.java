/** The digest of files or of standard input, without a server. */
@NullMarked
package io.winnow.cli.digest;

import org.jspecify.annotations.NullMarked;
