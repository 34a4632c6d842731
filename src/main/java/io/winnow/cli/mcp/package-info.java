/** The tools for agents, over files. Internal, and not for use as a library. */
@NullMarked
package io.winnow.cli.mcp;

import org.jspecify.annotations.NullMarked;
