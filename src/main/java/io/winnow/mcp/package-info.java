/** The views as tools of the Model Context Protocol. Internal, and not for use as a library. */
@NullMarked
package io.winnow.mcp;

import org.jspecify.annotations.NullMarked;
