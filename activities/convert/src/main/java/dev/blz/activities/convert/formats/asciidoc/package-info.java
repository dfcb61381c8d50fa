/** Reads AsciiDoc as Asciidoctor and Antora do, with its includes, attributes and conditions. */
@NullMarked
package dev.blz.activities.convert.formats.asciidoc;

import org.jspecify.annotations.NullMarked;
