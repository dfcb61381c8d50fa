package dev.blz.activities.discovery.classify;

import dev.blz.activities.web.NormalizedUrl;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises the highlighted source files that API references link each member to. */
public final class SourceListings {
  public static final UrlClassification CLASSIFICATION =
      UrlClassification.certain(UrlGroup.HELPERS, "src");

  private static final Pattern LINK_TEXT =
      Pattern.compile(
          "(?i)\\W*(?:(?:view |show |go to )?(?:the )?(?:source|src)(?: code)?|(?:.*\\W)?line \\d+)\\W*");
  private static final Set<String> FOLDERS =
      Set.of("src", "source", "sources", "sourcefile", "xref");
  private static final Pattern FILE_NAME =
      Pattern.compile(".+\\.[a-zA-Z]{1,5}\\.html|source-.+|.+[-_]source\\.html");

  private SourceListings() {}

  /** Either sign alone also fits a page about sources, or docs that are built in {@code src}. */
  public static boolean isLinkedAsOne(String linkText, NormalizedUrl url) {
    return linkText.length() < 80
        && LINK_TEXT.matcher(linkText).matches()
        && (url.segments().stream()
                .limit(Math.max(0, url.segments().size() - 1))
                .anyMatch(FOLDERS::contains)
            || FILE_NAME.matcher(url.name()).matches());
  }
}
