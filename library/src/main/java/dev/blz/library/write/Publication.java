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
 * The whole of a source, to replace what the library has.
 *
 * @param pages in order; none for a source that is only an index
 * @param entryPages the URL of the page that an index entry's URL led to, where that is known
 */
public record Publication(
    SourceFacts facts,
    @Nullable SiteIndex index,
    Layout layout,
    List<PageId> pages,
    Map<String, String> entryPages) {
  public Publication {
    pages = List.copyOf(pages);
    entryPages = Collections.unmodifiableMap(new TreeMap<>(entryPages));
  }
}
