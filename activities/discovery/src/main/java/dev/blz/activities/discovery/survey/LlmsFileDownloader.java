package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.disk.Sha256;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Validators;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import org.jspecify.annotations.Nullable;

/** Downloads the llms files that a survey looks for, each once, into the scratch folder. */
final class LlmsFileDownloader implements AutoCloseable {
  private static final String ACCEPT = "text/plain, text/markdown, */*;q=0.5";

  private final SiteClient site;
  private final Path scratch;
  private final Set<String> required;
  private final Survey.@Nullable FullTextFile stored;
  private final Map<String, Future<Optional<TextFile>>> downloads = new ConcurrentHashMap<>();
  private final Set<Path> unused = ConcurrentHashMap.newKeySet();

  /**
   * A text that the site has.
   *
   * @param askedUrl where it was looked for, and {@code url} where it answered
   * @param unchanged whether it is the stored full text, and so was not downloaded
   */
  record TextFile(
      String askedUrl, String url, Path path, Validators validators, boolean unchanged) {}

  /**
   * @param required URLs whose failure ends the survey, unless they prove to be gone
   */
  LlmsFileDownloader(
      SiteClient site, Path scratch, Set<String> required, Survey.@Nullable FullTextFile stored) {
    this.site = site;
    this.scratch = scratch;
    this.required = required;
    this.stored = stored;
  }

  /** Starts a download, so that a later {@link #find} need not wait for it. */
  void prefetch(String url) {
    downloads.computeIfAbsent(url, key -> site.probes().start(() -> download(url)));
  }

  Optional<TextFile> find(String url) {
    prefetch(url);
    return SurveyRequests.await(requireNonNull(downloads.get(url)));
  }

  /** The file that the user typed; empty if it is a web page. */
  Optional<TextFile> require(String url) {
    site.robots().require(url);
    FetchResult result = fetch(url);
    if (result instanceof FetchResult.Failed failed) {
      throw SurveyRequests.error(url, failed.failure());
    }
    boolean isPage =
        result instanceof FetchResult.Answer answer
            && ContentReader.isHtml(url, answer.mediaType(), answer.bytes())
            && LlmsTxt.isAbsent(answer.text());
    Optional<TextFile> file = isPage ? Optional.empty() : toFile(url, result);
    downloads.put(url, CompletableFuture.completedFuture(file));
    return file;
  }

  /** A file that is too large to be an index is the content. */
  LlmsTxt parse(TextFile file) {
    try {
      if (file.unchanged()
          || Files.size(file.path()) > site.settings().get(FetchSettings.PAGE_SIZE)) {
        return new LlmsTxt(
            LlmsTxt.Kind.FULL_TEXT, new SiteIndex(file.url(), null, null, List.of()), null);
      }
      LlmsTxt text =
          LlmsTxt.parse(
              file.url(),
              TextDecoder.decode(Files.readAllBytes(file.path()), null, false),
              site.settings().get(ContentSettings.INDEX_ENTRIES));
      if (text.warning() != null) {
        site.probes().note(text.warning() + ".");
      }
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps a file for the crawl; all others are deleted on closing. */
  Survey.FullTextFile keep(TextFile file) {
    unused.remove(file.path());
    return new Survey.FullTextFile(
        file.url(), file.path().getFileName().toString(), file.validators(), file.unchanged());
  }

  private Optional<TextFile> download(String url) {
    if (!site.robots().allows(url)) {
      return Optional.empty();
    }
    FetchResult result = fetch(url);
    if (result instanceof FetchResult.Failed failed) {
      report(url, failed.failure());
    }
    return result instanceof FetchResult.Answer answer && LlmsTxt.isAbsent(answer.text())
        ? Optional.empty()
        : toFile(url, result);
  }

  private void report(String url, FetchFailure failure) {
    if (failure.kind() != FetchFailure.Kind.GONE && required.contains(url)) {
      throw SurveyRequests.error(url, failure);
    }
    // Many hosts answer 401 or 403 for whatever they do not have.
    if (failure.mayPass()
        || (failure.kind() == FetchFailure.Kind.PERMANENT && failure.status() == null)) {
      site.probes().note(url + " was left out: " + failure.message() + ".");
    }
  }

  private FetchResult fetch(String url) {
    Validators known =
        stored != null && stored.url().equals(url) ? stored.validators() : Validators.NONE;
    FetchRequest request =
        FetchRequest.get(url).withAccept(ACCEPT).withValidators(known).withPacer(site.pacer());
    unused.add(path(url));
    return SurveyRequests.retrying(
        () -> site.fetcher().download(request, path(url), FetchSettings.FULL_TEXT_SIZE));
  }

  private Optional<TextFile> toFile(String url, FetchResult result) {
    if (result instanceof FetchResult.Answer answer) {
      saveAsUtf8(path(url), answer.charset());
      return Optional.of(new TextFile(url, answer.url(), path(url), answer.validators(), false));
    }
    return result instanceof FetchResult.NotModified && stored != null
        ? Optional.of(new TextFile(url, url, path(url), stored.validators(), true))
        : Optional.empty();
  }

  /** Whoever reads the file later does not know the header, and would have to guess. */
  private static void saveAsUtf8(Path file, @Nullable String charset) {
    if (charset == null || charset.equals("utf-8")) {
      return;
    }
    Path decoded = file.resolveSibling(file.getFileName() + ".utf8");
    try {
      try (BufferedReader in = TextDecoder.reader(file, charset, false);
          BufferedWriter out = Files.newBufferedWriter(decoded)) {
        in.transferTo(out);
      }
      Files.move(decoded, file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path path(String url) {
    return scratch.resolve("text-" + Sha256.hex(url).substring(0, 16) + ".txt");
  }

  @Override
  public void close() {
    downloads.values().forEach(download -> download.cancel(true));
    try {
      for (Path file : unused) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
