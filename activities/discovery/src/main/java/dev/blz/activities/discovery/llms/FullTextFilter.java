package dev.blz.activities.discovery.llms;

import dev.blz.activities.convert.llms.LlmsFullTxt;
import dev.blz.library.page.Page;
import dev.blz.library.source.SiteIndex;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Removes the unwanted pages from a downloaded {@code llms-full.txt}. */
final class FullTextFilter {
  private final LlmsFile file;
  private final @Nullable SiteIndex index;
  private final Set<String> urls = new HashSet<>();
  private final Set<String> titles = new LinkedHashSet<>();

  /** The index is the unfiltered llms.txt in the same folder, which maps titles to URLs. */
  FullTextFilter(LlmsFile file, @Nullable SiteIndex index) {
    this.file = file;
    this.index = index;
    split(
        page -> {
          titles.add(page.title().toLowerCase(Locale.ROOT));
          if (hasUrl(page)) {
            urls.add(page.url());
          }
        });
  }

  /** Whether the file gives the URLs of its pages. */
  boolean hasUrls() {
    return !urls.isEmpty();
  }

  long count(Predicate<String> wanted) {
    return urls.stream().filter(wanted).count();
  }

  boolean hasTitle(String title) {
    return titles.contains(title.toLowerCase(Locale.ROOT));
  }

  /** Rewrites the file without unwanted pages. Text with no URL goes with the page before it. */
  void keepOnly(Predicate<String> wanted) throws IOException {
    if (count(wanted) == urls.size()) {
      return;
    }
    Path filtered = file.path().resolveSibling(file.path().getFileName() + ".cut");
    AtomicBoolean keeping = new AtomicBoolean();
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(filtered))) {
      split(
          page -> {
            keeping.set(hasUrl(page) ? wanted.test(page.url()) : keeping.get());
            if (keeping.get()) {
              out.append(page.markdown()).append('\n');
            }
          });
      if (out.checkError()) {
        throw new IOException("Cannot write " + filtered);
      }
    }
    Files.move(filtered, file.path(), StandardCopyOption.REPLACE_EXISTING);
  }

  private boolean hasUrl(Page page) {
    return !page.url().equals(file.url());
  }

  private void split(Consumer<Page> pages) {
    LlmsFullTxt.split(file.path(), file.url(), index, pages);
  }
}
