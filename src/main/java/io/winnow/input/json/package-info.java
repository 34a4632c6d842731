/** Reads JSON and MessagePack into records. */
@NullMarked
package io.winnow.input.json;

import org.jspecify.annotations.NullMarked;
