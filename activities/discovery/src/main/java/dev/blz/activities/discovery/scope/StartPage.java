package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * The page that a typed URL led to, as far as it says what the user means.
 *
 * @param language as the page declares it
 */
public record StartPage(HttpUrl url, List<Link> links, @Nullable String language) {
  /** A URL of which nothing was fetched. */
  public static StartPage unseen(String url) {
    return new StartPage(HttpUrl.get(url), List.of(), null);
  }

  NormalizedUrl address() {
    return NormalizedUrl.of(url);
  }

  /** Its links to its own site. */
  List<NormalizedUrl> targets() {
    return targets(links.stream());
  }

  List<NormalizedUrl> menu() {
    return targets(links.stream().filter(link -> link.place() == Link.Place.NAVIGATION));
  }

  private List<NormalizedUrl> targets(Stream<Link> some) {
    String site = address().site();
    return some.flatMap(link -> NormalizedUrl.parse(link.url()).stream())
        .filter(target -> target.site().equals(site))
        .toList();
  }
}
