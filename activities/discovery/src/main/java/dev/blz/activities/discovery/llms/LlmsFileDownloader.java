package dev.blz.activities.discovery.llms;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.probe.ProbeFailures;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.disk.Sha256;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Validators;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Downloads the llms files that a survey looks for, each once, into the scratch folder. */
public final class LlmsFileDownloader implements AutoCloseable {
  private static final String ACCEPT = "text/plain, text/markdown, */*;q=0.5";

  private final SiteClient site;
  private final Settings settings;
  private final Consumer<String> notes;
  private final Path scratch;
  private final LlmsUrls previous;
  private final Validators storedValidators;
  private final Map<String, Future<Optional<LlmsFile>>> downloads = new ConcurrentHashMap<>();
  private final Set<Path> unused = ConcurrentHashMap.newKeySet();

  /**
   * @param previous the files that the source was last made from. If one fails without being gone,
   *     the survey fails, so that a sync does not mistake an outage for a removal.
   * @param storedValidators those of the previous full text
   */
  public LlmsFileDownloader(
      SiteClient site,
      Settings settings,
      Consumer<String> notes,
      Path scratch,
      LlmsUrls previous,
      Validators storedValidators) {
    this.site = site;
    this.settings = settings;
    this.notes = notes;
    this.scratch = scratch;
    this.previous = previous;
    this.storedValidators = storedValidators;
  }

  /** Starts a download, so that a later {@link #find} need not wait for it. */
  void prefetch(String url) {
    downloads.computeIfAbsent(url, key -> site.start(() -> download(url)));
  }

  Optional<LlmsFile> find(String url) {
    prefetch(url);
    return SiteClient.await(requireNonNull(downloads.get(url)));
  }

  /** Downloads the files a few at a time, and waits for them. */
  void downloadAll(List<String> urls) {
    site.inParallel(urls, this::find);
  }

  /** Whether the site answers any of these pages, which an index lists. */
  boolean anyExists(List<String> urls) {
    return urls.stream()
        .filter(site.robots()::allows)
        .map(url -> site.fetchOnce(FetchRequest.get(url).withRedirectFilter(target -> false)))
        .anyMatch(result -> !(result instanceof FetchResult.Failed));
  }

  boolean isPreviousFullText(String url) {
    return previous.fullTexts().contains(url);
  }

  /** Downloads the file that the user typed, or throws. Returns empty if it is a web page. */
  public Optional<LlmsFile> downloadTyped(String url) {
    site.robots().requireAllowed(url);
    FetchResult result = fetch(url);
    if (result instanceof FetchResult.Failed failed) {
      throw ProbeFailures.error(url, failed.failure());
    }
    boolean isPage =
        result instanceof FetchResult.Response response
            && ContentReader.isHtml(url, response.mediaType(), response.bytes())
            && LlmsTxt.isAbsent(response.text());
    Optional<LlmsFile> file = isPage ? Optional.empty() : toFile(url, result);
    downloads.put(url, CompletableFuture.completedFuture(file));
    return file;
  }

  /** Parses a file. One that is too large to be an index counts as a full text. */
  public LlmsTxt parse(LlmsFile file) {
    if (file.unchanged()
        || UncheckedIo.get(() -> Files.size(file.path())) > settings.get(FetchSettings.PAGE_SIZE)) {
      return new LlmsTxt(
          LlmsTxt.Kind.FULL_TEXT, new SiteIndex(file.url(), null, null, List.of()), null);
    }
    String content =
        TextDecoder.decode(UncheckedIo.get(() -> Files.readAllBytes(file.path())), null, false);
    LlmsTxt text = LlmsTxt.parse(file.url(), content, settings.get(ContentSettings.INDEX_ENTRIES));
    if (text.warning() != null) {
      notes.accept(text.warning() + ".");
    }
    return text;
  }

  /** Keeps a file for the crawl. All others are deleted by {@link #close}. */
  LlmsFile keep(LlmsFile file) {
    unused.remove(file.path());
    return file;
  }

  private Optional<LlmsFile> download(String url) {
    if (!site.robots().allows(url)) {
      return Optional.empty();
    }
    FetchResult result = fetch(url);
    if (result instanceof FetchResult.Failed failed) {
      reportFailure(url, failed.failure());
    }
    return result instanceof FetchResult.Response response && LlmsTxt.isAbsent(response.text())
        ? Optional.empty()
        : toFile(url, result);
  }

  private void reportFailure(String url, FetchFailure failure) {
    if (failure.kind() != FetchFailure.Kind.GONE && previous.contains(url)) {
      throw ProbeFailures.error(url, failure);
    }
    // A 401 or 403 gets no note, since many hosts send those for any missing file.
    if (failure.isRetryable()
        || (failure.kind() == FetchFailure.Kind.PERMANENT && failure.status() == null)) {
      notes.accept(url + " was left out: " + failure.message() + ".");
    }
  }

  private FetchResult fetch(String url) {
    Validators validators = isPreviousFullText(url) ? storedValidators : Validators.NONE;
    FetchRequest request = FetchRequest.get(url).withAccept(ACCEPT).withValidators(validators);
    unused.add(path(url));
    return site.downloadWithRetries(request, path(url), FetchSettings.FULL_TEXT_SIZE);
  }

  private Optional<LlmsFile> toFile(String url, FetchResult result) {
    if (result instanceof FetchResult.Response response) {
      UncheckedIo.run(() -> saveAsUtf8(path(url), response.charset()));
      return Optional.of(
          new LlmsFile(url, response.url(), path(url), response.validators(), false));
    }
    return result instanceof FetchResult.NotModified
        ? Optional.of(new LlmsFile(url, url, path(url), storedValidators, true))
        : Optional.empty();
  }

  /** Converts the file to UTF-8, since later readers do not have the response's charset. */
  private static void saveAsUtf8(Path file, @Nullable String charset) throws IOException {
    if (charset == null || charset.equals("utf-8")) {
      return;
    }
    Path decoded = file.resolveSibling(file.getFileName() + ".utf8");
    try (BufferedReader in = TextDecoder.reader(file, charset, false);
        BufferedWriter out = Files.newBufferedWriter(decoded)) {
      in.transferTo(out);
    }
    Files.move(decoded, file, StandardCopyOption.REPLACE_EXISTING);
  }

  private Path path(String url) {
    return scratch.resolve("text-" + Sha256.hex(url).substring(0, 16) + ".txt");
  }

  @Override
  public void close() {
    downloads.values().forEach(download -> download.cancel(true));
    unused.forEach(file -> UncheckedIo.run(() -> Files.deleteIfExists(file)));
  }
}
