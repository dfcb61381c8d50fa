/** Extraction rules for particular site generators, such as Sphinx and Docusaurus. */
@NullMarked
package dev.blz.activities.convert.html.generators;

import org.jspecify.annotations.NullMarked;
