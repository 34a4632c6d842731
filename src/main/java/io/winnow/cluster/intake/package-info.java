/** Takes items from the user's topic. */
@NullMarked
package io.winnow.cluster.intake;

import org.jspecify.annotations.NullMarked;
