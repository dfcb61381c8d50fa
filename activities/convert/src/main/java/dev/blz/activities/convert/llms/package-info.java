/** Reads {@code llms.txt} and {@code llms-full.txt} in the dialects that sites publish. */
@NullMarked
package dev.blz.activities.convert.llms;

import org.jspecify.annotations.NullMarked;
