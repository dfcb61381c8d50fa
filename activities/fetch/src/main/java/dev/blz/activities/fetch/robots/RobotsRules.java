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
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** The rules of one robots.txt that apply to blz (RFC 9309). */
public record RobotsRules(BaseRobotRules rules) {
  /** RFC 9309, section 2.5, requires parsing at least 500 KiB. */
  private static final int MAX_CHARS = 1 << 20;

  private static final Pattern LEADING_COMMENTS =
      Pattern.compile("(?s)\\A(?:\\s*+<!--.*?-->){1,50}+");
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)\\s*+<(?:\\?xml|!doctype|html|head|body)");

  /** The URL of the robots.txt that governs a URL. */
  public static String urlFor(String url) {
    return requireNonNull(HttpUrl.get(url).resolve("/robots.txt")).toString();
  }

  /**
   * The text of a fetched robots.txt. It is empty if the request failed or returned a web page.
   * Other markup, such as a generator's comment or warning, only makes lines that the parser
   * ignores.
   */
  public static String textOf(FetchResult result) {
    String text = result instanceof FetchResult.Response response ? response.text() : "";
    String rules = LEADING_COMMENTS.matcher(text).replaceFirst("");
    return WEB_PAGE.matcher(rules).lookingAt() ? "" : rules;
  }

  /** Parses the file that was found at {@code url}, ignoring invalid lines. */
  public static RobotsRules parse(String url, String text) {
    int end = text.length() <= MAX_CHARS ? text.length() : text.lastIndexOf('\n', MAX_CHARS) + 1;
    byte[] kept = text.substring(0, end).getBytes(UTF_8);
    // By default the parser treats a long Crawl-delay as disallowing everything.
    SimpleRobotRulesParser parser = new SimpleRobotRulesParser(Long.MAX_VALUE, 0);
    return new RobotsRules(parser.parseContent(url, kept, "text/plain", List.of(UserAgent.NAME)));
  }

  /** Checks only the URL's path and query, not its host. */
  public boolean allows(String url) {
    HttpUrl parsed = HttpUrl.parse(url);
    return parsed == null || rules.isAllowed(parsed.url());
  }

  /** The requested time between two requests; zero if there is none. */
  public Duration crawlDelay() {
    return Duration.ofMillis(Math.max(0, rules.getCrawlDelay()));
  }

  /** The sitemaps that the file names, as absolute URLs. */
  public List<String> sitemaps() {
    return WebUrls.distinctValid(rules.getSitemaps().stream());
  }
}
