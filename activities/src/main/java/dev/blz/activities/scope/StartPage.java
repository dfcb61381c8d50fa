package dev.blz.activities.scope;

import dev.blz.activities.extract.Link;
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

  Address address() {
    return Address.of(url);
  }

  /** Its links to its own site. */
  List<Address> targets() {
    return targets(links.stream());
  }

  List<Address> menu() {
    return targets(links.stream().filter(link -> link.place() == Link.Place.NAVIGATION));
  }

  private List<Address> targets(Stream<Link> some) {
    String site = address().site();
    return some.flatMap(link -> Address.parse(link.url()).stream())
        .filter(target -> target.site().equals(site))
        .toList();
  }
}
