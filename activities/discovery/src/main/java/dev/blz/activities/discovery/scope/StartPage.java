package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The page that the typed URL led to, with its links and the language that it declares. */
public record StartPage(HttpUrl url, List<Link> links, @Nullable String language) {
  /** A start page that has not been fetched, so that only its URL is known. */
  public static StartPage unfetched(String url) {
    return new StartPage(HttpUrl.get(url), List.of(), null);
  }

  NormalizedUrl normalized() {
    return NormalizedUrl.of(url);
  }

  /** Whether the page is named like a language, as {@code /elements/tr} is, and is in another. */
  boolean isOnlyNamedLikeLanguage() {
    NormalizedUrl page = normalized();
    return LanguageFolders.isMerePageName(page.name(), language)
        && internalLinks().stream().noneMatch(link -> link.isBelow(page));
  }

  List<NormalizedUrl> internalLinks() {
    return internalLinks(links.stream());
  }

  List<NormalizedUrl> navigationLinks() {
    return internalLinks(links.stream().filter(link -> link.place() == Link.Place.NAVIGATION));
  }

  private List<NormalizedUrl> internalLinks(Stream<Link> selected) {
    String site = normalized().site();
    return selected
        .flatMap(link -> NormalizedUrl.parse(link.url()).stream())
        .filter(target -> target.site().equals(site))
        .toList();
  }
}
