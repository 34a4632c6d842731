/** Shows a comparison as tables, figures and a page. */
@NullMarked
package io.winnow.cli.compare.report;

import org.jspecify.annotations.NullMarked;
