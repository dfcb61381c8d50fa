package dev.blz.cli.mcp.tools;

import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.TargetParser;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Dns;
import okhttp3.HttpUrl;

/** Keeps an agent, whose arguments a hostile page may have written, off what is private. */
final class LocalAccessGuard {
  private static final Pattern REMOTE = Pattern.compile("(?is)(https?|npm|pypi):.*");

  private final boolean allowLocal;
  private final Path workingDirectory;
  private final Dns resolver;

  LocalAccessGuard(boolean allowLocal, Path workingDirectory, Dns resolver) {
    this.allowLocal = allowLocal;
    this.workingDirectory = workingDirectory;
    this.resolver = resolver;
  }

  /** The origin that a target names. A refusal does not tell whether a file exists. */
  Origin admit(String target, Settings settings) {
    if (!allowLocal && !REMOTE.matcher(target.strip()).matches()) {
      throw refusal(
          "Only an http(s) URL, npm:NAME or pypi:NAME may be read, not a path or a repository.");
    }
    Origin origin = TargetParser.parse(target, null, List.of(), workingDirectory);
    if (!allowLocal && origin.kind() == Origin.Kind.GIT) {
      // Git resolves names and follows redirects itself, with the user's credentials.
      throw refusal("A git repository may be private, so it is not read.");
    }
    if (!allowLocal && origin.kind() == Origin.Kind.SITE) {
      requirePublic(HttpUrl.get(origin.location()), settings);
    }
    return origin;
  }

  /** Has the fetcher check each connection too, in this job and in every later sync. */
  SiteAccess accessTo(Origin origin) {
    return new SiteAccess(origin.location(), List.of(), allowLocal);
  }

  /** The fetcher trusts a typed host on all of its ports; an agent may name only the site's own. */
  void requireOnSite(String site, List<String> paths, Settings settings) {
    HttpUrl home = HttpUrl.parse(site);
    if (allowLocal || home == null) {
      return;
    }
    // A crawl also tries each path without its first slash.
    paths.stream()
        .map(String::strip)
        .flatMap(path -> Stream.of(path, path.replaceFirst("^/", "")))
        .flatMap(path -> Stream.ofNullable(home.resolve(path)))
        .filter(url -> !url.host().equals(home.host()) || url.port() != home.port())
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
