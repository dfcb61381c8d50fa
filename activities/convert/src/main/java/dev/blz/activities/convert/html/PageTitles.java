package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The title of a page and the name of its site, which {@code <title>} usually combines. */
record PageTitles(String page, @Nullable String site) {
  private static final Pattern SEPARATOR = Pattern.compile(" (?:[|–—·•»-]|::) ");
  private static final Pattern BRACKETED_SITE =
      Pattern.compile("(.+?) \\((.+ (?:API|Manual|\\d[^()]*))\\)");
  private static final int MAX_CHARS = 300;

  static PageTitles of(PageTree tree, MainContent content, String url) {
    String full = truncate(documentTitle(tree));
    Optional<String> siteName = tree.meta("og:site_name", "application-name");
    PageTitles split = split(full, siteName);
    Optional<PageNode> first = content.firstHeading();
    String heading = truncate(first.map(PageNode::text).orElse(""));
    if (heading.isEmpty()) {
      return split.page.isEmpty() ? new PageTitles(lastSegment(url), split.site) : split;
    }
    if (heading.equals(full)) {
      return new PageTitles(heading, siteName.orElse(null));
    }
    if (heading.equals(split.site)) {
      // Either the heading is a logo, or the site's name comes first in the title.
      boolean logo = siteName.filter(heading::equals).isPresent() || first.get().proseChars() == 0;
      return logo ? split : new PageTitles(heading, siteName.orElse(split.page));
    }
    if (split.site == null && full.startsWith(heading + ": ")) {
      return new PageTitles(heading, full.substring(heading.length() + 2));
    }
    boolean isH1 = first.get().headingLevel() == 1;
    boolean inTitle = full.startsWith(heading + " ") || full.endsWith(" " + heading);
    boolean onlyH1 =
        isH1 && tree.withTag("h1").stream().filter(content::contains).limit(2).count() <= 1;
    boolean preferred =
        isH1 || heading.length() > split.page.length() || full.endsWith(": " + heading);
    boolean useHeading = onlyH1 || split.page.isEmpty() || (inTitle && preferred);
    return new PageTitles(useHeading ? heading : split.page, split.site);
  }

  static String documentTitle(PageTree tree) {
    return tree.withTag("title").stream()
        .map(PageNode::text)
        .filter(title -> !title.isEmpty())
        .findFirst()
        .or(() -> tree.meta("og:title"))
        .orElse("");
  }

  private static PageTitles split(String full, Optional<String> siteName) {
    List<MatchResult> separators = SEPARATOR.matcher(full).results().toList();
    if (separators.isEmpty()) {
      Matcher bracketed = BRACKETED_SITE.matcher(full);
      return bracketed.matches()
          ? new PageTitles(bracketed.group(1), siteName.orElse(bracketed.group(2)))
          : new PageTitles(full, siteName.orElse(null));
    }
    MatchResult first = separators.get(0);
    if (siteName.filter(full.substring(0, first.start())::equals).isPresent()) {
      return new PageTitles(full.substring(first.end()), siteName.get());
    }
    MatchResult last = separators.get(separators.size() - 1);
    return new PageTitles(
        full.substring(0, last.start()), siteName.orElse(full.substring(last.end())));
  }

  private static String truncate(String title) {
    return title.codePointCount(0, title.length()) <= MAX_CHARS
        ? title
        : title.substring(0, title.offsetByCodePoints(0, MAX_CHARS)) + "…";
  }

  private static String lastSegment(String url) {
    String path = url.replaceFirst("[?#].*", "").replaceFirst("/(index\\.html?)?$", "");
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
