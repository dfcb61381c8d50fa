package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import okhttp3.HttpUrl;

/** Reads a sitemap and its children. A bad file does not affect the others. */
public final class SitemapReader {
  private final Fetcher fetcher;
  private final Pacer pacer;
  private final Settings settings;

  public SitemapReader(Fetcher fetcher, Pacer pacer, Settings settings) {
    this.fetcher = fetcher;
    this.pacer = pacer;
    this.settings = settings;
  }

  public Sitemap read(String url) {
    Path folder = UncheckedIo.get(() -> Files.createTempDirectory("blz-sitemap"));
    try {
      Traversal traversal = new Traversal(folder.resolve("file"));
      FetchFailure failure = UncheckedIo.get(() -> traversal.visit(url, 0)).orElse(null);
      return new Sitemap(traversal.entries, List.copyOf(traversal.problems), failure);
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private final class Traversal {
    private final Path file;
    private final Map<String, String> entries = new LinkedHashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Map<String, Optional<FetchFailure>> visited = new HashMap<>();
    private final int maxFiles = settings.get(FetchSettings.SITEMAP_FILES);
    private final int maxUrls = settings.get(FetchSettings.SITEMAP_URLS);
    private boolean urlLimitReached;

    Traversal(Path file) {
      this.file = file;
    }

    /** Reads a file and its children, once. Returns the failure if there is no sitemap. */
    Optional<FetchFailure> visit(String url, int depth) throws IOException {
      Optional<FetchFailure> outcome = visited.putIfAbsent(url, Optional.empty());
      if (outcome == null) {
        outcome = fetchAndRead(url, depth);
        visited.put(url, outcome);
      }
      return outcome;
    }

    private Optional<FetchFailure> fetchAndRead(String url, int depth) throws IOException {
      FetchResult result =
          fetcher.download(
              FetchRequest.get(url).withPacer(pacer), file, FetchSettings.SITEMAP_SIZE);
      if (result instanceof FetchResult.Failed failed) {
        if (depth == 0 && failed.failure().kind() != FetchFailure.Kind.GONE) {
          problems.add(url + ": " + failed.failure().message());
        }
        return Optional.of(failed.failure());
      }
      Response response = (Response) result;
      HttpUrl base = HttpUrl.get(response.url());
      Set<HttpUrl> children = new LinkedHashSet<>();
      Consumer<HttpUrl> addChild =
          child -> {
            if (children.size() <= maxFiles) {
              children.add(child);
            }
          };
      SitemapFile content = new SitemapFile(base, this::add, addChild);
      content.read(file, response.charset(), SizeLimit.of(settings, FetchSettings.SITEMAP_SIZE));
      content.damage().ifPresent(damage -> problems.add(url + ": " + damage));
      if (!content.isSitemap()) {
        return Optional.of(FetchFailure.of(FetchFailure.Kind.GONE, "not a sitemap"));
      }
      for (HttpUrl child : children) {
        visitChild(base, child, depth + 1);
      }
      return Optional.empty();
    }

    private void visitChild(HttpUrl parent, HttpUrl child, int depth) throws IOException {
      if (urlLimitReached || visited.containsKey(child.toString())) {
        return;
      }
      if (depth > settings.get(FetchSettings.NESTING)) {
        noteLimit(parent + ": sitemaps nested deeper than", FetchSettings.NESTING);
        return;
      }
      if (visited.size() >= maxFiles) {
        noteLimit("sitemap files after the first", FetchSettings.SITEMAP_FILES);
        return;
      }
      // A mirror or a preview lists the original host, but serves its own copy at the same path.
      String onParentOrigin = WebUrls.onOriginOf(parent.toString(), child.toString());
      boolean readFromMirror =
          !onParentOrigin.equals(child.toString())
              && !visited.containsKey(onParentOrigin)
              && visit(onParentOrigin, depth).isEmpty();
      if (readFromMirror) {
        visited.put(child.toString(), Optional.empty());
      } else {
        visit(child.toString(), depth)
            .ifPresent(failure -> problems.add(child + ": " + failure.message()));
      }
    }

    private void add(String url, String lastmod) {
      if (entries.size() < maxUrls) {
        entries.putIfAbsent(url, lastmod);
      } else if (!urlLimitReached && !entries.containsKey(url)) {
        urlLimitReached = true;
        noteLimit("sitemap URLs after the first", FetchSettings.SITEMAP_URLS);
      }
    }

    private void noteLimit(String what, Setting<Integer> limit) {
      problems.add(what + " " + settings.get(limit) + " were left out (" + limit.key() + ")");
    }
  }
}
