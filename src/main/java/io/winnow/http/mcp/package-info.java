/** The tools for agents, over sessions. Internal, and not for use as a library. */
@NullMarked
package io.winnow.http.mcp;

import org.jspecify.annotations.NullMarked;
