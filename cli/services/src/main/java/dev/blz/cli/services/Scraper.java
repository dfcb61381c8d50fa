package dev.blz.cli.services;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.activities.extract.selection.Extractors;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Converts URLs and files to Markdown in this process, and stores nothing. */
public final class Scraper implements AutoCloseable {
  private static final Pattern URL = Pattern.compile("(?i)[a-z][a-z\\d+.-]+://.*");

  private final Settings settings;
  private final Path workingDirectory;
  private final ContentSelectors selectors;
  private final List<String> headers;
  private final ExtractorChoice choice;
  private final HtmlReader htmlReader;
  private @Nullable Extractors extractors;
  private int credits;

  /** Refuses a bad selector or header at once, rather than once for each target. */
  public Scraper(
      Settings settings,
      Path workingDirectory,
      ContentSelectors selectors,
      List<String> headers,
      @Nullable ExtractorChoice choice) {
    this.settings = settings;
    this.workingDirectory = workingDirectory;
    this.selectors = selectors;
    this.headers = new SiteAccess("", headers, false).headers();
    this.choice = choice != null ? choice : settings.get(ExtractorSettings.EXTRACTOR);
    this.htmlReader = new HtmlReader(settings);
    selectors.validate();
  }

  /** Returns the page, or throws a {@link BlzException} that names the target and the cause. */
  public Extracted scrape(String target) {
    boolean web = URL.matcher(target).matches() && !target.startsWith("file:");
    Extraction result = web ? fromWeb(target) : fromFile(target);
    credits += result.credits();
    if (result instanceof Extracted extracted) {
      return extracted;
    }
    throw explain(target, result);
  }

  private Extraction fromWeb(String url) {
    if (HttpUrl.parse(url) == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT, url + " is not an http or https URL.", "Give a URL or a file.");
    }
    if (extractors == null) {
      extractors = new Extractors(settings);
    }
    try (Fetcher fetcher = new Fetcher(settings, new SiteAccess(url, headers, true))) {
      return extractors
          .choose(choice, fetcher)
          .extract(ExtractRequest.of(url).withSelectors(selectors).textOnly());
    }
  }

  private Extraction fromFile(String target) {
    Path file = pathOf(target);
    byte[] bytes = contentOf(file, target);
    String url = file.toUri().toString();
    return Extraction.of(
        ContentReader.isHtml(url, null, bytes)
            ? htmlReader.read(url, TextDecoder.decode(bytes, null, true), selectors)
            : new ContentReader(settings).readFile(url, bytes, bytes.length));
  }

  private Path pathOf(String target) {
    try {
      String name =
          target.startsWith("file:") ? new URI(target.replace(" ", "%20")).getPath() : target;
      return workingDirectory.resolve(requireNonNullElse(name, target)).normalize();
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT, target + " is not a file's name or URL.", null, e);
    }
  }

  private byte[] contentOf(Path file, String target) {
    if (Files.isDirectory(file)) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          target + " is a folder.",
          "Name its files, or store it with `blz add`.");
    }
    int limit = (int) Math.min(settings.get(FetchSettings.PAGE_SIZE), Integer.MAX_VALUE - 16);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            target + " is larger than " + FetchSettings.PAGE_SIZE.key() + " allows.",
            "Raise that setting with `blz config set`.");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT, "No such file: " + target, "A URL starts with https://.", e);
    } catch (IOException e) {
      throw new BlzException(ErrorCode.FAILED, ErrorExplainer.explain(e).message(), null, e);
    }
  }

  /** Says why a target gave no page, and what to try. */
  private static BlzException explain(String target, Extraction result) {
    if (result instanceof Extraction.Failed failed) {
      return explainFetchFailure(target, failed.failure());
    }
    if (result instanceof Extraction.Halted halted) {
      return halted.problem().toException();
    }
    if (result instanceof Extraction.Rejected rejected) {
      boolean scripted = rejected.reason() == Conversion.Reason.SHELL;
      return new BlzException(
          ErrorCode.FAILED,
          target + ": " + rejected.detail(),
          scripted ? "Scrape its URL with --extractor browser." : null);
    }
    String where = result instanceof Extraction.Moved moved ? moved.target() : "nothing";
    return new BlzException(ErrorCode.FAILED, target + " only leads to " + where, "Scrape that.");
  }

  private static BlzException explainFetchFailure(String target, FetchFailure failure) {
    String message = target + ": " + failure.message();
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED,
          message,
          "Send credentials with --header, or save the page and scrape the file.");
    }
    boolean web = target.regionMatches(true, 0, "http", 0, 4) && target.contains("://");
    return new BlzException(web ? ErrorCode.UNREACHABLE : ErrorCode.FAILED, message, null);
  }

  /** The paid credits used so far. */
  public int credits() {
    return credits;
  }

  @Override
  public void close() {
    if (extractors != null) {
      extractors.close();
    }
  }
}
