package dev.blz.activities.fetch.robots;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crawlercommons.robots.BaseRobotRules;
import crawlercommons.robots.SimpleRobotRulesParser;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.UserAgent;
import dev.blz.activities.web.WebUrls;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import okhttp3.HttpUrl;

/** The rules of one robots.txt that apply to blz (RFC 9309). */
public final class RobotsRules {
  /** Section 2.5 asks for at least 500 KiB. */
  private static final int MOST_CHARACTERS = 1 << 20;

  private final BaseRobotRules rules;

  private RobotsRules(BaseRobotRules rules) {
    this.rules = rules;
  }

  /** The address of the robots.txt that governs a URL. */
  public static String urlFor(String url) {
    return requireNonNull(HttpUrl.get(url).resolve("/robots.txt")).toString();
  }

  /** What a request for the file gave; empty, and so without rules, if that is no robots.txt. */
  public static String textOf(FetchResult result) {
    String text = result instanceof FetchResult.Answer answer ? answer.text() : "";
    return text.stripLeading().startsWith("<") ? "" : text;
  }

  /** Reads the file found at {@code url}; lines that make no sense are passed over. */
  public static RobotsRules parse(String url, String text) {
    String kept =
        text.length() <= MOST_CHARACTERS
            ? text
            : text.substring(0, text.lastIndexOf('\n', MOST_CHARACTERS) + 1);
    // By default the parser takes a long Crawl-delay to forbid everything.
    SimpleRobotRulesParser parser = new SimpleRobotRulesParser(Long.MAX_VALUE, 0);
    return new RobotsRules(
        parser.parseContent(url, kept.getBytes(UTF_8), "text/plain", List.of(UserAgent.NAME)));
  }

  /** Judges a URL by its path and query alone. */
  public boolean allows(String url) {
    HttpUrl parsed = HttpUrl.parse(url);
    return parsed == null || rules.isAllowed(parsed.url());
  }

  /** The time asked for between two requests; zero if none is. */
  public Duration crawlDelay() {
    return Duration.ofMillis(Math.max(0, rules.getCrawlDelay()));
  }

  /** The sitemaps that the file names, as absolute URLs. */
  public List<String> sitemaps() {
    return rules.getSitemaps().stream()
        .map(url -> WebUrls.resolve(null, url))
        .filter(Objects::nonNull)
        .map(HttpUrl::toString)
        .distinct()
        .toList();
  }
}
