package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.llms.FullTextSplitter.Piece;
import dev.blz.activities.web.TextDecoder;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageKey;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Splits an {@code llms-full.txt} of any size into pages. */
public final class LlmsFullTxt {
  private final Path file;
  private final String url;
  private final MarkerDetector markers;
  private final Map<String, Deque<String>> urlsByTitle = new HashMap<>();
  private final Set<String> listedPages = new HashSet<>();
  private Page previous;

  private LlmsFullTxt(Path file, String url, @Nullable SiteIndex index) {
    this.file = file;
    this.url = url;
    this.markers = read(file, MarkerDetector::of);
    this.previous = Page.of(url, nameOf(url), "");
    if (index != null) {
      index.entries().forEach(entry -> listedPages.add(PageKey.of(entry.url())));
    }
    if (index != null && markers.pagesWithUrl() * 2 <= markers.h1Count()) {
      matchTitles(index);
    }
  }

  /**
   * Streams the pages in order. Joining their Markdown, each followed by {@code \n}, gives back the
   * file with normalized line ends, except that a line of over a million characters is split. The
   * URL of a page comes from the file, else from the index entry with its title, else from {@code
   * url}.
   */
  public static void split(Path file, String url, @Nullable SiteIndex index, Consumer<Page> pages) {
    LlmsFullTxt text = new LlmsFullTxt(file, url, index);
    text.forEachPiece(piece -> pages.accept(text.toPage(piece)));
  }

  private void forEachPiece(Consumer<Piece> pieces) {
    read(file, lines -> new FullTextSplitter(lines, markers.styles(), pieces).run());
  }

  /** Uses the URLs of a title only if the text has that title exactly as often as the index. */
  private void matchTitles(SiteIndex index) {
    for (IndexEntry entry : index.entries()) {
      urlsByTitle.computeIfAbsent(key(entry.title()), title -> new ArrayDeque<>()).add(entry.url());
    }
    Map<String, Integer> uses = new HashMap<>();
    forEachPiece(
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
    String title = titleOf(piece.title());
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
    Optional<String> written =
        piece.target() == null && markers.sourceFollowsPage()
            ? MarkerDetector.lastSource(piece.text())
            : Optional.ofNullable(piece.target());
    return written.map(this::resolve).map(HttpUrl::toString).or(() -> listed).orElse(url);
  }

  /** A site that is hosted in a folder may write its paths without it, which its index shows. */
  private @Nullable HttpUrl resolve(String target) {
    HttpUrl base = HttpUrl.parse(url);
    HttpUrl plain = WebUrls.resolve(base, target);
    HttpUrl inFolder = target.startsWith("/") ? WebUrls.resolve(base, "." + target) : null;
    return isListed(inFolder) && !isListed(plain) ? inFolder : plain;
  }

  private boolean isListed(@Nullable HttpUrl page) {
    return page != null && listedPages.contains(PageKey.of(page.toString()));
  }

  private static String titleOf(@Nullable String written) {
    return written == null ? "" : LineText.plainTitle(LineText.normalize(written));
  }

  private static String key(@Nullable String title) {
    return titleOf(title).toLowerCase(Locale.ROOT);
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
