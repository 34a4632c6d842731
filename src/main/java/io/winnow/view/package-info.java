/** What every view is written with: formats, JSON, items, and text that is safe to show. It knows no door. */
@NullMarked
package io.winnow.view;

import org.jspecify.annotations.NullMarked;
