package dev.blz.activities.fetch;

import dev.blz.library.text.PercentEncoding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import okhttp3.Cookie;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/**
 * The cookies of one chain of redirects. Some sites redirect every request, perhaps through another
 * path, until it has a cookie. Only the cookies of such a round trip are kept for the job's other
 * requests: one that chose a language, say, would make a page depend on what was fetched before it.
 */
final class RedirectCookies {
  /** RFC 6265, section 6.1, asks a client to keep this many for a domain. */
  private static final int MAX_KEPT = 50;

  private final Map<String, Cookie> ofJob;
  private final Map<String, Cookie> ofChain = new LinkedHashMap<>();

  /** {@code ofJob} is shared by the job's threads. */
  RedirectCookies(Map<String, Cookie> ofJob) {
    this.ofJob = ofJob;
  }

  void addFrom(HttpUrl url, Headers response) {
    Cookie.parseAll(url, response)
        .forEach(
            cookie ->
                ofChain.put(cookie.domain() + " " + cookie.path() + " " + cookie.name(), cookie));
  }

  boolean wereSet() {
    return !ofChain.isEmpty();
  }

  void keepForJob() {
    ofChain.forEach(
        (key, cookie) -> {
          if (ofJob.size() < MAX_KEPT || ofJob.containsKey(key)) {
            ofJob.put(key, cookie);
          }
        });
  }

  /** The {@code name=value} pairs to send to a URL. */
  List<String> pairsFor(HttpUrl url) {
    Map<String, Cookie> all = new TreeMap<>(ofJob);
    all.putAll(ofChain);
    return all.values().stream()
        .filter(cookie -> cookie.matches(url) && cookie.expiresAt() > System.currentTimeMillis())
        .map(cookie -> cookie.name() + "=" + cookie.value())
        .toList();
  }

  /** Whether a redirect stays on its host and notes the way back, in its query or in a cookie. */
  boolean mayLeadBack(HttpUrl from, HttpUrl target) {
    String path = PercentEncoding.decode(from.encodedPath());
    Stream<String> notes =
        Stream.concat(
            Stream.ofNullable(target.query()),
            ofChain.values().stream().map(cookie -> PercentEncoding.decode(cookie.value())));
    return target.host().equals(from.host()) && notes.anyMatch(note -> note.contains(path));
  }
}
