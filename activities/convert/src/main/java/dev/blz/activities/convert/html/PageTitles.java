package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.content.MainContent;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The name of a page, and that of its site, which {@code <title>} usually runs together. */
record PageTitles(String page, @Nullable String site) {
  private static final Pattern SEPARATOR = Pattern.compile(" (?:[|–—·•»-]|::) ");
  private static final Pattern BRACKETED_SITE =
      Pattern.compile("(.+?) \\((.+ (?:API|Manual|\\d[^()]*))\\)");
  private static final int MAX_CHARS = 300;

  static PageTitles of(PageTree tree, MainContent content, String url) {
    String whole = cut(whole(tree));
    Optional<String> declared = tree.meta("og:site_name", "application-name");
    PageTitles split = split(whole, declared);
    Optional<PageNode> first = content.firstHeading();
    String heading = cut(first.map(PageNode::text).orElse(""));
    if (heading.isEmpty()) {
      return split.page.isEmpty() ? new PageTitles(lastSegment(url), split.site) : split;
    }
    if (heading.equals(whole)) {
      return new PageTitles(heading, declared.orElse(null));
    }
    if (heading.equals(split.site)) {
      // Either the heading is a logo, or the site's name comes first in the title.
      boolean logo = declared.filter(heading::equals).isPresent() || first.get().prose() == 0;
      return logo ? split : new PageTitles(heading, declared.orElse(split.page));
    }
    if (split.site == null && whole.startsWith(heading + ": ")) {
      return new PageTitles(heading, whole.substring(heading.length() + 2));
    }
    boolean top = first.get().headingLevel() == 1;
    boolean inTitle = whole.startsWith(heading + " ") || whole.endsWith(" " + heading);
    boolean only =
        top && tree.tagged("h1").stream().filter(content::contains).limit(2).count() <= 1;
    boolean names =
        only
            || split.page.isEmpty()
            || (inTitle
                && (top
                    || heading.length() > split.page.length()
                    || whole.endsWith(": " + heading)));
    return new PageTitles(names ? heading : split.page, split.site);
  }

  static String whole(PageTree tree) {
    return tree.tagged("title").stream()
        .map(PageNode::text)
        .filter(title -> !title.isEmpty())
        .findFirst()
        .or(() -> tree.meta("og:title"))
        .orElse("");
  }

  private static PageTitles split(String whole, Optional<String> declared) {
    List<MatchResult> separators = SEPARATOR.matcher(whole).results().toList();
    if (separators.isEmpty()) {
      Matcher bracketed = BRACKETED_SITE.matcher(whole);
      return bracketed.matches()
          ? new PageTitles(bracketed.group(1), declared.orElse(bracketed.group(2)))
          : new PageTitles(whole, declared.orElse(null));
    }
    MatchResult first = separators.get(0);
    if (declared.filter(whole.substring(0, first.start())::equals).isPresent()) {
      return new PageTitles(whole.substring(first.end()), declared.get());
    }
    MatchResult last = separators.get(separators.size() - 1);
    return new PageTitles(
        whole.substring(0, last.start()), declared.orElse(whole.substring(last.end())));
  }

  private static String cut(String title) {
    return title.codePointCount(0, title.length()) <= MAX_CHARS
        ? title
        : title.substring(0, title.offsetByCodePoints(0, MAX_CHARS)) + "…";
  }

  private static String lastSegment(String url) {
    String path = url.replaceFirst("[?#].*", "").replaceFirst("/(index\\.html?)?$", "");
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
