/** Jobs as the library's worker holds them: what was ordered, the report, and the working files. */
@NullMarked
package dev.blz.activities.crawl.job;

import org.jspecify.annotations.NullMarked;
