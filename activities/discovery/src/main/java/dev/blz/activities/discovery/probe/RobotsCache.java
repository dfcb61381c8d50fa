package dev.blz.activities.discovery.probe;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.robots.RobotsRules;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Fetches the robots.txt of each origin once during a survey. */
public final class RobotsCache {
  private final Fetcher fetcher;
  private final Pacer pacer;
  private final Map<String, RobotsRules> rules = new ConcurrentHashMap<>();
  private final Map<String, String> texts = new ConcurrentHashMap<>();

  public RobotsCache(Fetcher fetcher, Pacer pacer) {
    this.fetcher = fetcher;
    this.pacer = pacer;
  }

  public RobotsRules of(String url) {
    return rules.computeIfAbsent(RobotsRules.urlFor(url), robotsUrl -> read(robotsUrl, url));
  }

  public boolean allows(String url) {
    return of(url).allows(url);
  }

  /** Ends the survey with an error if robots.txt forbids the URL. */
  public void requireAllowed(String url) {
    if (!allows(url)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The site's robots.txt forbids " + url + ".",
          "Download the docs another way, and add the file or folder with `blz add ALIAS PATH`.");
    }
  }

  public Map<String, String> texts() {
    return new TreeMap<>(texts);
  }

  /** A missing file allows everything, and an unreachable one nothing (RFC 9309, section 2.3.1). */
  private RobotsRules read(String robotsUrl, String pageUrl) {
    FetchResult result =
        ProbeFailures.retry(() -> fetcher.fetch(FetchRequest.get(robotsUrl).withPacer(pacer)));
    if (result instanceof FetchResult.Failed failed && failed.failure().isRetryable()) {
      if (failed.failure().status() == null) {
        throw ProbeFailures.error(pageUrl, failed.failure());
      }
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          "%s answers %s, so it is not known what may be crawled."
              .formatted(robotsUrl, failed.failure().message()),
          "blz holds off until the site's robots.txt answers (RFC 9309). Try again later.");
    }
    String text = RobotsRules.textOf(result);
    texts.put(robotsUrl, text);
    return RobotsRules.parse(robotsUrl, text);
  }
}
