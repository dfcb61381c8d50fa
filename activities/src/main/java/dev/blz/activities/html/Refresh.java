package dev.blz.activities.html;

import dev.blz.activities.html.content.MainContent;
import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Search;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The redirect that a {@code <meta http-equiv=refresh>} makes. */
final class Refresh {
  /** The HTML standard's "shared declarative refresh steps". */
  private static final Pattern CONTENT =
      Pattern.compile("(?is)\\s*+(?=[\\d.])(\\d*+)[\\d.]*+\\s*+[;,]?+\\s*+(?:url\\s*=\\s*)?+(.+)");

  /** A page with more text is worth reading before it moves on. */
  private static final int STUB_CHARS = 400;

  private Refresh() {}

  static Optional<String> target(PageTree tree, Addresses addresses, MainContent content) {
    for (Box meta : tree.tagged("meta")) {
      if (!meta.attribute("http-equiv").equalsIgnoreCase("refresh")
          || Search.within(meta, box -> box.is("noscript"))) {
        continue;
      }
      Matcher refresh = CONTENT.matcher(meta.attribute("content"));
      if (refresh.matches() && (refresh.group(1).matches("0*") || content.chars() < STUB_CHARS)) {
        String target = addresses.target(unquote(refresh.group(2).strip()));
        if (!target.isEmpty() && !target.equals(addresses.page())) {
          return Optional.of(target);
        }
      }
    }
    return Optional.empty();
  }

  private static String unquote(String url) {
    if (!url.startsWith("'") && !url.startsWith("\"")) {
      return url;
    }
    int end = url.indexOf(url.charAt(0), 1);
    return url.substring(1, end < 0 ? url.length() : end);
  }
}
