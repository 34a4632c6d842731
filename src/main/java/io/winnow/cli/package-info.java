/** The entry point of both jars, and the commands that serve and back up. */
@NullMarked
package io.winnow.cli;

import org.jspecify.annotations.NullMarked;
