/**
 * The excerpt: lines are read and marked as they pass, a bounded set is held, each held line is given a worth, and the
 * budgeted greedy chooses among them.
 */
@NullMarked
package io.winnow.core.excerpt;

import org.jspecify.annotations.NullMarked;
