/** The one way by which items enter a stream, whatever the transport. */
@NullMarked
package io.winnow.session.ingest;

import org.jspecify.annotations.NullMarked;
