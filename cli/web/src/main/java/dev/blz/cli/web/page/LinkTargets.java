package dev.blz.cli.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.page.PageKey;
import dev.blz.library.store.Revision;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Decides where the links of one page lead: to a stored page, to the web, or nowhere. */
final class LinkTargets {
  private static final Pattern SCHEME = Pattern.compile("(?s)[a-zA-Z][\\w+.-]*:.*");
  private static final Pattern MAIL = Pattern.compile("(?i)mailto:[^\\s?]+");

  private final PageLink page;
  private final Map<String, String> citations = new HashMap<>();

  LinkTargets(String alias, Revision revision, PageLink page) {
    this.page = page;
    // The pages of a fetched llms-full.txt may share one URL, and a link then stays on its page.
    citations.put(PageKey.of(page.url()), page.citation());
    for (int at = 0; at < revision.pages().size(); at++) {
      PageLink other = PageLink.of(alias, revision, at);
      citations.putIfAbsent(PageKey.of(other.url()), other.citation());
    }
  }

  /** A route of the page, or a web or mail address. Empty for all else, such as a script. */
  Optional<String> resolve(String destination) {
    String key = PageKey.resolve(page.url(), destination);
    boolean mayBeStored = destination.contains("://") || !SCHEME.matcher(destination).matches();
    if (mayBeStored && citations.containsKey(key)) {
      String anchor = PageKey.fragment(destination);
      String query = anchor.isEmpty() ? "" : "?anchor=" + URLEncoder.encode(anchor, UTF_8);
      return Optional.of("#/read/" + citations.get(key) + query);
    }
    if (MAIL.matcher(destination).matches()) {
      return Optional.of(destination);
    }
    HttpUrl base = HttpUrl.parse(page.url());
    return Optional.ofNullable(
            base == null ? HttpUrl.parse(destination) : base.resolve(destination))
        .map(HttpUrl::toString);
  }
}
