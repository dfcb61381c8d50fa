package dev.blz.library.format;

import dev.blz.library.source.SiteIndex;
import java.util.Map;

/** A source's index layer, with the page that each entry's URL led to where the crawl knew. */
public record StoredEntries(SiteIndex index, Map<String, String> entryPages) {}
