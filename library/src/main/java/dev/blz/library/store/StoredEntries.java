package dev.blz.library.store;

import dev.blz.library.source.SiteIndex;
import java.util.Map;

/** A source's index layer, with the page that each entry's URL led to where the crawl knew. */
record StoredEntries(SiteIndex index, Map<String, String> entryPages) {}
