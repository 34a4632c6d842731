/** OpenTelemetry's protocol for logs, in protobuf and in JSON. */
@NullMarked
package io.winnow.input.otlp;

import org.jspecify.annotations.NullMarked;
