package dev.blz.activities.html;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.robots.Robots;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Fetches the Markdown that a page names as its own. The frontier never sees that URL. */
final class LinkedMarkdown {
  private final Fetcher fetcher;
  private final Map<String, Robots> robots = new ConcurrentHashMap<>();

  LinkedMarkdown(Fetcher fetcher) {
    this.fetcher = fetcher;
  }

  /** Empty if it is on another origin than its page, or robots.txt forbids it. */
  Optional<FetchResult> fetch(String url, String pageUrl, Pacer pacer) {
    String file = Robots.urlFor(pageUrl);
    if (!Robots.urlFor(url).equals(file)) {
      return Optional.empty();
    }
    Robots rules = robots.get(file);
    if (rules == null) {
      FetchResult result = fetcher.fetch(FetchRequest.get(file).withPacer(pacer));
      if (result.mayPass()) {
        return Optional.of(result);
      }
      rules = Robots.parse(file, Robots.textOf(result));
      robots.put(file, rules);
    }
    Robots known = rules;
    Predicate<String> allowed =
        target -> Robots.urlFor(target).equals(file) && known.allows(target);
    FetchRequest request =
        FetchRequest.get(url)
            .withAccept(NativeExtractor.ACCEPT)
            .withFollows(target -> allowed.test(target.toString()))
            .withPacer(pacer);
    return allowed.test(url) ? Optional.of(fetcher.fetch(request)) : Optional.empty();
  }
}
