/** Scrapes and maps through Firecrawl's v2 API, in its cloud or self-hosted. */
@NullMarked
package dev.blz.activities.extract.firecrawl;

import org.jspecify.annotations.NullMarked;
