package dev.blz.library.format;

import dev.blz.library.source.SiteIndex;
import java.util.Map;

/** The stored form of a source's {@code llms.txt}, with the page URL that each entry led to. */
public record StoredEntries(SiteIndex index, Map<String, String> entryPages) {}
