/** Readers of structured data: JSON, OpenAPI descriptions and notebooks. */
@NullMarked
package dev.blz.activities.convert.data;

import org.jspecify.annotations.NullMarked;
