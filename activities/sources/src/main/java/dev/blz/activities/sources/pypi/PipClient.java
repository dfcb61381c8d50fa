package dev.blz.activities.sources.pypi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.text.PercentEncoding;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;

/**
 * Downloads a release through the user's pip. pip would run the build of a source distribution to
 * read its metadata, so it is allowed only wheels. Any other file that it finds is fetched by blz.
 */
final class PipClient {
  private static final Set<String> CLEARED_VARIABLES =
      Set.of("PIP_REQUIREMENT", "PIP_EDITABLE", "PIP_CONSTRAINT", "PIP_NO_BINARY", "PIP_QUIET");
  private static final String SDIST_ENDINGS = "\\.tar\\.gz|\\.zip";
  private static final Pattern NEWEST_VERSION = Pattern.compile("(?m)^\\S+ \\((\\d[\\w.!+-]*)\\)$");
  private static final Pattern SKIPPED_LINK =
      Pattern.compile("Skipping link: .*?: ((?:https?|file)://\\S+)(?: \\(from (\\S+)\\))?");
  private static final Pattern FETCH_FAILURE =
      Pattern.compile("(?m)Could not fetch URL (?!\\S+ 404)(.*) - skipping");
  private static final Pattern CONFIGURED_LOGIN =
      Pattern.compile("https?://[^\\s/'\\\\]+@[^\\s'\\\\]+");

  private final Settings settings;
  private final Origin origin;
  private final Path downloads;
  private final Path scratch;

  /**
   * The output of the last download, which names every file of the package that pip passed over.
   */
  private String skippedLinks = "";

  PipClient(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.downloads = scratch.resolve("downloads");
    this.scratch = scratch;
  }

  /** An installed package is read without pip, so it is looked for only when it is run. */
  private Programs.Result run(String... arguments) throws IOException {
    DownloadTool pip = new DownloadTool(settings, scratch, "pip", "pip3");
    Map<String, String> environment = pip.environment();
    environment.keySet().removeAll(CLEARED_VARIABLES);
    environment.put("PIP_NO_INPUT", "1");
    environment.put("PIP_DISABLE_PIP_VERSION_CHECK", "1");
    environment.put("PIP_REQUIRE_VIRTUALENV", "0");
    environment.put("PIP_NO_COLOR", "1");
    origin.projectFolder().ifPresent(project -> ProjectIndexes.addTo(environment, project));
    environment.putIfAbsent("PIP_RETRIES", "2");
    return pip.run(arguments);
  }

  /** Call this before downloading, or pip would silently prefer an older version with a wheel. */
  String newestVersion() throws IOException {
    return newestVersion(false);
  }

  /** As in PEP 440, a pre-release is taken only if the package has no final release. */
  private String newestVersion(boolean preReleases) throws IOException {
    Programs.Result result =
        run(
            "index",
            "versions",
            "-vv",
            preReleases ? "--pre" : "--no-input",
            "--ignore-requires-python",
            "--only-binary=:none:",
            "--",
            origin.location());
    Matcher newest = NEWEST_VERSION.matcher(result.out());
    if (!result.succeeded()
        && !preReleases
        && result.err().contains("No matching distribution")
        && !FETCH_FAILURE.matcher(result.out()).find()) {
      return newestVersion(true);
    }
    if (!result.succeeded() || !newest.find()) {
      throw failure(result);
    }
    return newest.group(1);
  }

  /** {@code version} may also be a specifier such as {@code >=2,<3}, for a release with a wheel. */
  Path download(String version) throws IOException {
    Files.createDirectories(downloads);
    Programs.Result result =
        run(
            "download",
            "-vv",
            "--no-deps",
            "--only-binary=:all:",
            "--ignore-requires-python",
            "--progress-bar=off",
            "--dest=" + downloads,
            "--",
            origin.location() + (version.matches("\\d.*") ? "==" : "") + version);
    skippedLinks = result.out();
    if (result.succeeded()) {
      try (Stream<Path> files = Files.list(downloads)) {
        return files.findFirst().orElseThrow(() -> failure(result));
      }
    }
    return fetchSkipped(version, "-[^/]+\\.whl|" + SDIST_ENDINGS)
        .orElseThrow(() -> failure(result));
  }

  /** Returns the release's source distribution, if it has one. */
  Optional<Path> downloadSdist(String version) throws IOException {
    if (skippedLinks.isEmpty()) {
      Programs.Result result =
          run("index", "versions", "-vv", "--only-binary=:all:", "--", origin.location());
      if (FETCH_FAILURE.matcher(result.out()).find()) {
        throw failure(result);
      }
      skippedLinks = result.out();
    }
    return fetchSkipped(version, SDIST_ENDINGS);
  }

  private Optional<Path> fetchSkipped(String version, String endings) throws IOException {
    Files.createDirectories(downloads);
    String release = Pattern.quote(version.replaceFirst("(\\.0)+$", "")) + "(?:\\.0)*";
    Pattern releaseFile = Pattern.compile(".*/[^/]+-" + release + "(" + endings + ")(?:[?#].*)?");
    for (Matcher link = SKIPPED_LINK.matcher(skippedLinks); link.find(); ) {
      Matcher file = releaseFile.matcher(PercentEncoding.decode(link.group(1)));
      if (file.matches()) {
        Path target = downloads.resolve("release" + file.group(1).replaceFirst("^-.*", ".whl"));
        return Optional.of(
            fetch(link.group(1), requireNonNullElse(link.group(2), link.group(1)), target));
      }
    }
    return Optional.empty();
  }

  private Path fetch(String link, String index, Path target) throws IOException {
    String url = withoutLogin(link);
    if (url.startsWith("file:") && !index.startsWith("http")) {
      return Files.copy(Path.of(URI.create(url.replaceFirst("#.*", ""))), target);
    }
    try (Fetcher fetcher =
        new Fetcher(
            settings, new SiteAccess(withoutLogin(index), authorizationHeaders(index), true))) {
      if (fetcher.download(FetchRequest.get(url), target, DownloadSettings.MAX_PACKAGE)
          instanceof FetchResult.Failed failed) {
        String reason = DownloadTool.redact(failed.failure().message());
        throw new BlzException(
            ErrorCode.UNREACHABLE,
            "Cannot download " + origin.target() + ": " + reason,
            "It has no wheel for this machine; try another version.");
      }
    }
    if (url.contains("#sha256=") && !url.endsWith("#sha256=" + Sha256.ofFile(target))) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The download of " + origin.target() + " does not match its checksum.",
          "Try again.");
    }
    return target;
  }

  /** Reads an index's login from pip's configuration, because pip's output hides it. */
  private List<String> authorizationHeaders(String index) throws IOException {
    HttpUrl server = HttpUrl.parse(index);
    return CONFIGURED_LOGIN
        .matcher(run("config", "list").out())
        .results()
        .flatMap(found -> Stream.ofNullable(HttpUrl.parse(found.group())))
        .filter(
            url ->
                server != null
                    && url.scheme().equals(server.scheme())
                    && url.host().equals(server.host())
                    && url.port() == server.port())
        .map(url -> "Authorization: " + Credentials.basic(url.username(), url.password(), UTF_8))
        .limit(1)
        .toList();
  }

  private static String withoutLogin(String url) {
    return url.replaceFirst("://[^/]*@", "://");
  }

  private BlzException failure(Programs.Result result) {
    Matcher fetchFailure = FETCH_FAILURE.matcher(result.out());
    if (fetchFailure.find()) {
      String cause = DownloadTool.redact(fetchFailure.group(1));
      String message = "pip cannot get " + origin.target() + " from " + cause;
      ErrorCode code =
          message.matches(".* 40[13] Client Error.*")
              ? ErrorCode.LOGIN_REQUIRED
              : ErrorCode.UNREACHABLE;
      return new BlzException(
          code, message, "Check the index and its login with `pip config list`.");
    }
    String hint = "Check with `pip index versions " + origin.location() + "`.";
    if (result.err().contains("No matching distribution")) {
      return new BlzException(
          ErrorCode.INVALID_INPUT, "The index has no " + origin.target() + ".", hint);
    }
    Stream<String> errors = result.err().lines().filter(line -> !line.isBlank());
    String cause = errors.reduce("no reason given", (earlier, last) -> last);
    return new BlzException(
        ErrorCode.FAILED,
        "pip cannot get " + origin.target() + ": " + DownloadTool.redact(cause),
        hint);
  }
}
