/** Reads reStructuredText as docutils and Sphinx do, with its includes and autodoc. */
@NullMarked
package dev.blz.activities.convert.formats.rst;

import org.jspecify.annotations.NullMarked;
