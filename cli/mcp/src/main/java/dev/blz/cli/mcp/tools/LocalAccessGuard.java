package dev.blz.cli.mcp.tools;

import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.TargetParser;
import dev.blz.cli.services.CrawlRequest;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.UserFolder;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Dns;
import okhttp3.HttpUrl;

/**
 * Keeps agents away from local files and private addresses, because a hostile page may have
 * dictated their arguments. With {@code allowLocal} it refuses nothing.
 */
record LocalAccessGuard(boolean allowLocal, Path workingDirectory, Dns resolver) {
  private static final Pattern REMOTE = Pattern.compile("(?is)(https?|npm|pypi|maven|crate|go):.*");

  /**
   * Parses a target, or refuses it without revealing whether a file exists. It also sets the
   * request so that the fetcher checks each connection, in this job and in every later sync.
   */
  Origin parseTarget(String target, CrawlRequest request, Settings settings) {
    request.trustHost = allowLocal;
    if (!allowLocal && !REMOTE.matcher(target.strip()).matches()) {
      throw refusal(
          "Only an http(s) URL or a package such as npm:NAME may be read, not a path or a repository.");
    }
    Origin origin =
        TargetParser.parse(
            UserFolder.expand(target, settings.environment()), null, List.of(), workingDirectory);
    if (!allowLocal && origin.kind() == Origin.Kind.GIT) {
      // Git resolves names and follows redirects itself, with the user's credentials.
      throw refusal("A git repository may be private, so it is not read.");
    }
    if (!allowLocal && origin.kind() == Origin.Kind.SITE) {
      requirePublic(HttpUrl.get(origin.location()), settings);
    }
    if (!allowLocal && origin.kind() == Origin.Kind.GO) {
      // Go asks the module's own host for what its proxy lacks.
      requirePublic(HttpUrl.get("https://" + origin.location()), settings);
    }
    return origin;
  }

  /**
   * Refuses paths that leave the site for a private address. The fetcher alone would allow every
   * port of the site's host.
   */
  void requireOnSite(String site, List<String> paths, Settings settings) {
    HttpUrl siteUrl = HttpUrl.parse(site);
    if (allowLocal || siteUrl == null) {
      return;
    }
    // A crawl also tries each path without its first slash.
    paths.stream()
        .map(String::strip)
        .flatMap(path -> Stream.of(path, path.replaceFirst("^/", "")))
        .flatMap(path -> Stream.ofNullable(siteUrl.resolve(path)))
        .filter(url -> !url.host().equals(siteUrl.host()) || url.port() != siteUrl.port())
        .forEach(url -> requirePublic(url, settings));
  }

  private void requirePublic(HttpUrl url, Settings settings) {
    try (Fetcher fetcher = new Fetcher(settings, new SiteAccess("", List.of(), false), resolver)) {
      if (fetcher.refusalOf(url).isPresent()) {
        throw refusal(url.host() + ":" + url.port() + " is a local or private address.");
      }
    }
  }

  private static BlzException refusal(String message) {
    return new BlzException(
        ErrorCode.NEEDS_CONSENT,
        message,
        "The user can add it with `blz add` in a shell, or start the server with --allow-local.");
  }
}
