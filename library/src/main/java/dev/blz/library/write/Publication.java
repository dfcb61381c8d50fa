package dev.blz.library.write;

import dev.blz.library.assembly.Layout;
import dev.blz.library.page.PageId;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The complete new state of a source, which replaces the stored one.
 *
 * @param pages in reading order; empty for a source that has only an {@code llms.txt}
 * @param entryPages maps an index entry's URL to the URL of its page, where the crawl knows it
 * @param wantedRevision the number that the text has in another library, or 0. It gets that number
 *     here too, unless a citation with it could mean other text
 */
public record Publication(
    SourceFacts facts,
    @Nullable SiteIndex index,
    Layout layout,
    List<PageId> pages,
    Map<String, String> entryPages,
    int wantedRevision) {
  public Publication(
      SourceFacts facts,
      @Nullable SiteIndex index,
      Layout layout,
      List<PageId> pages,
      Map<String, String> entryPages) {
    this(facts, index, layout, pages, entryPages, 0);
  }

  public Publication {
    pages = List.copyOf(pages);
    entryPages = Collections.unmodifiableMap(new TreeMap<>(entryPages));
  }
}
