/** What differs between two sets of windows, beyond chance. */
@NullMarked
package io.winnow.core.diff;

import org.jspecify.annotations.NullMarked;
