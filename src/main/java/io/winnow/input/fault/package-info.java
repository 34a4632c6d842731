/** Why a body cannot be read, and where. */
@NullMarked
package io.winnow.input.fault;

import org.jspecify.annotations.NullMarked;
