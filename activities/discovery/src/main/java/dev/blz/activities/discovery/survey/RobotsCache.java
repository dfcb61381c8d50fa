package dev.blz.activities.discovery.survey;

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

/** The robots.txt of each origin that a survey touches, read once. */
final class RobotsCache {
  private final Fetcher fetcher;
  private final Pacer pacer;
  private final Map<String, RobotsRules> rules = new ConcurrentHashMap<>();
  private final Map<String, String> texts = new ConcurrentHashMap<>();

  RobotsCache(Fetcher fetcher, Pacer pacer) {
    this.fetcher = fetcher;
    this.pacer = pacer;
  }

  RobotsRules of(String url) {
    return rules.computeIfAbsent(RobotsRules.urlFor(url), file -> read(file, url));
  }

  boolean allows(String url) {
    return of(url).allows(url);
  }

  void require(String url) {
    if (!allows(url)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The site's robots.txt forbids " + url + ".",
          "Download the docs another way, and add the file or folder with `blz add ALIAS PATH`.");
    }
  }

  Map<String, String> texts() {
    return new TreeMap<>(texts);
  }

  /**
   * RFC 9309, section 2.3.1: a file that is not there has no rules, one out of reach forbids all.
   */
  private RobotsRules read(String file, String wanted) {
    FetchResult result =
        SurveyRequests.retrying(() -> fetcher.fetch(FetchRequest.get(file).withPacer(pacer)));
    if (result instanceof FetchResult.Failed failed && failed.failure().mayPass()) {
      if (failed.failure().status() == null) {
        throw SurveyRequests.error(wanted, failed.failure());
      }
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          file
              + " answers "
              + failed.failure().message()
              + ", so it is not known what may be crawled.",
          "blz holds off until the site's robots.txt answers (RFC 9309). Try again later.");
    }
    String text = RobotsRules.textOf(result);
    texts.put(file, text);
    return RobotsRules.parse(file, text);
  }
}
