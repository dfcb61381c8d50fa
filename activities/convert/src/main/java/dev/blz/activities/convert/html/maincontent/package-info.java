/** Finds a page's main content and removes boilerplate, by rules that apply to any site. */
@NullMarked
package dev.blz.activities.convert.html.maincontent;

import org.jspecify.annotations.NullMarked;
