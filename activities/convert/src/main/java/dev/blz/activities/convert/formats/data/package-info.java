/** Reads JSON and YAML, including OpenAPI descriptions and Jupyter notebooks. */
@NullMarked
package dev.blz.activities.convert.formats.data;

import org.jspecify.annotations.NullMarked;
