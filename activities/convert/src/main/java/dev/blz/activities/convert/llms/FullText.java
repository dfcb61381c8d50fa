package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.llms.FullTextSplitter.Piece;
import dev.blz.activities.web.TextDecoder;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.Page;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Splits an {@code llms-full.txt} of any size into pages. */
public final class FullText {
  private final Path file;
  private final String url;
  private final MarkerDetector census;
  private final Map<String, Deque<String>> urlsByTitle = new HashMap<>();
  private Page previous;

  private FullText(Path file, String url, @Nullable SiteIndex index) {
    this.file = file;
    this.url = url;
    this.census = read(file, MarkerDetector::of);
    this.previous = Page.of(url, nameOf(url), "");
    if (index != null && census.pagesWithUrl() * 2 <= census.titles()) {
      matchTitles(index);
    }
  }

  /**
   * Streams the pages in order. Their Markdown, each followed by one {@code \n}, is the file with
   * its line ends made {@code \n}; only a line of over a million characters is broken. A page has
   * the URL that the file gives it, else that of the index entry of its title, else {@code url}.
   */
  public static void split(Path file, String url, @Nullable SiteIndex index, Consumer<Page> pages) {
    FullText text = new FullText(file, url, index);
    text.cut(piece -> pages.accept(text.toPage(piece)));
  }

  private void cut(Consumer<Piece> pieces) {
    read(file, lines -> new FullTextSplitter(lines, census.styles(), pieces).run());
  }

  /** A title leads to a URL only if the text has it exactly as often as the index does. */
  private void matchTitles(SiteIndex index) {
    for (IndexEntry entry : index.entries()) {
      urlsByTitle.computeIfAbsent(key(entry.title()), title -> new ArrayDeque<>()).add(entry.url());
    }
    Map<String, Integer> uses = new HashMap<>();
    cut(
        piece -> {
          if (!piece.continues() && urlsByTitle.containsKey(key(piece.title()))) {
            uses.merge(key(piece.title()), 1, Integer::sum);
          }
        });
    urlsByTitle
        .entrySet()
        .removeIf(urls -> urls.getValue().size() != uses.getOrDefault(urls.getKey(), 0));
  }

  private Page toPage(Piece piece) {
    String title =
        piece.title() == null ? "" : LineText.plainTitle(LineText.normalize(piece.title()));
    if (piece.continues()) {
      boolean ownPage = !previous.url().equals(url);
      return Page.of(
          previous.url(), ownPage || title.isEmpty() ? previous.title() : title, piece.text());
    }
    String pageUrl = urlOf(piece);
    previous = Page.of(pageUrl, title.isEmpty() ? nameOf(pageUrl) : title, piece.text());
    return previous;
  }

  private String urlOf(Piece piece) {
    Optional<String> listed =
        Optional.ofNullable(urlsByTitle.get(key(piece.title()))).map(Deque::poll);
    HttpUrl base = HttpUrl.parse(url);
    return Optional.ofNullable(piece.target())
        .or(
            () ->
                census.signsPagesAtTheEnd()
                    ? MarkerDetector.lastSource(piece.text())
                    : Optional.empty())
        .map(target -> WebUrls.resolve(base, target))
        .map(HttpUrl::toString)
        .or(() -> listed)
        .orElse(url);
  }

  private static String key(@Nullable String title) {
    return title == null
        ? ""
        : LineText.plainTitle(LineText.normalize(title)).toLowerCase(Locale.ROOT);
  }

  private static String nameOf(String url) {
    String path = url.endsWith("/") ? url.substring(0, url.length() - 1) : url;
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static <T> T read(Path file, Function<LookaheadLines, T> reader) {
    try (BufferedReader text = TextDecoder.reader(file, null, false)) {
      return reader.apply(new LookaheadLines(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
