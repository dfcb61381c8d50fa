package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SizeLimit;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;

/** Reads a sitemap and those that it names. One bad file loses nothing of the others. */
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
    try {
      Path folder = Files.createTempDirectory("blz-sitemap");
      try {
        Walk walk = new Walk(folder.resolve("file"));
        FetchFailure failure = walk.visit(url, 0).orElse(null);
        return new Sitemap(List.copyOf(walk.entries.values()), List.copyOf(walk.problems), failure);
      } finally {
        AtomicFiles.deleteTree(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Walk {
    private final Path file;
    private final Map<String, Sitemap.Entry> entries = new LinkedHashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Map<String, Optional<FetchFailure>> visited = new HashMap<>();
    private final int mostFiles = settings.get(FetchSettings.SITEMAP_FILES);
    private final int mostUrls = settings.get(FetchSettings.SITEMAP_URLS);
    private boolean full;

    Walk(Path file) {
      this.file = file;
    }

    /** Takes in a file and all below it, or says why there is none. */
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
      Answer answer = (Answer) result;
      HttpUrl base = HttpUrl.get(answer.url());
      Set<HttpUrl> children = new LinkedHashSet<>();
      SitemapFile content =
          new SitemapFile(
              base,
              this::add,
              child -> {
                if (children.size() <= mostFiles) {
                  children.add(child);
                }
              });
      content.read(file, answer.charset(), SizeLimit.of(settings, FetchSettings.SITEMAP_SIZE));
      content.damage().ifPresent(why -> problems.add(url + ": " + why));
      if (!content.isSitemap()) {
        return Optional.of(FetchFailure.of(FetchFailure.Kind.GONE, "not a sitemap"));
      }
      for (HttpUrl child : children) {
        visitChild(base, child, depth + 1);
      }
      return Optional.empty();
    }

    private void visitChild(HttpUrl parent, HttpUrl child, int depth) throws IOException {
      if (full || visited.containsKey(child.toString())) {
        return;
      }
      if (depth > settings.get(FetchSettings.NESTING)) {
        noteLimit(parent + ": sitemaps nested deeper than %d were left out", FetchSettings.NESTING);
        return;
      }
      if (visited.size() >= mostFiles) {
        noteLimit("sitemap files after the first %d were left out", FetchSettings.SITEMAP_FILES);
        return;
      }
      // A mirror or preview names the original's host, and serves its own copy at the same path.
      HttpUrl here =
          child
              .newBuilder()
              .scheme(parent.scheme())
              .host(parent.host())
              .port(parent.port())
              .build();
      boolean readHere =
          !here.equals(child)
              && !visited.containsKey(here.toString())
              && visit(here.toString(), depth).isEmpty();
      if (readHere) {
        visited.put(child.toString(), Optional.empty());
      } else {
        visit(child.toString(), depth)
            .ifPresent(failure -> problems.add(child + ": " + failure.message()));
      }
    }

    private void add(Sitemap.Entry entry) {
      if (entries.size() < mostUrls) {
        entries.putIfAbsent(entry.url(), entry);
      } else if (!full && !entries.containsKey(entry.url())) {
        full = true;
        noteLimit("sitemap URLs after the first %d were left out", FetchSettings.SITEMAP_URLS);
      }
    }

    private void noteLimit(String message, Setting<Integer> limit) {
      problems.add(
          message.replace(" %d ", " " + settings.get(limit) + " ") + " (" + limit.key() + ")");
    }
  }
}
