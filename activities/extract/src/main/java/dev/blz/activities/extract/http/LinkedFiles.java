package dev.blz.activities.extract.http;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.robots.RobotsRules;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Fetches the files that stand for a page, such as its Markdown twin. It checks robots.txt itself,
 * because the frontier never sees their URLs.
 */
final class LinkedFiles {
  private final Fetcher fetcher;
  private final Map<String, RobotsRules> robots = new ConcurrentHashMap<>();

  LinkedFiles(Fetcher fetcher) {
    this.fetcher = fetcher;
  }

  /** Returns empty if the URL is on another origin than its page, or if robots.txt forbids it. */
  Optional<FetchResult> fetch(String url, String pageUrl, String accept, Pacer pacer) {
    String robotsUrl = RobotsRules.urlFor(pageUrl);
    if (!RobotsRules.urlFor(url).equals(robotsUrl)) {
      return Optional.empty();
    }
    RobotsRules rules = robots.get(robotsUrl);
    if (rules == null) {
      FetchResult result = fetcher.fetch(FetchRequest.get(robotsUrl).withPacer(pacer));
      if (result.isRetryable()) {
        return Optional.of(result);
      }
      rules = RobotsRules.parse(robotsUrl, RobotsRules.textOf(result));
      robots.put(robotsUrl, rules);
    }
    RobotsRules originRules = rules;
    Predicate<String> allowed =
        target -> RobotsRules.urlFor(target).equals(robotsUrl) && originRules.allows(target);
    FetchRequest request =
        FetchRequest.get(url)
            .withAccept(accept)
            .withRedirectFilter(target -> allowed.test(target.toString()))
            .withPacer(pacer);
    return allowed.test(url) ? Optional.of(fetcher.fetch(request)) : Optional.empty();
  }
}
