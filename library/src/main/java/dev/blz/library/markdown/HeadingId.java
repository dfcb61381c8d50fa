package dev.blz.library.markdown;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The id that an author wrote at the end of a heading, and the heading's Markdown without it. The
 * id is in braces after a hash, in an MDX comment, or in brackets after a hash.
 */
public record HeadingId(String text, String id) {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:\\\\?\\{(?::|/\\*)? ?(?:\\.[\\w-]++ )*+#([^\\s{}*\\\\]++)[^{}]*+}"
              + "|\\{/\\* ?([^\\s{}*]++) ?\\*/}"
              + "|(?<=\\s)\\\\?\\[#(?!\\d++])([^\\s\\[\\]\\\\]++)\\\\?])$");

  public static Optional<HeadingId> of(String heading) {
    Matcher found = SYNTAX.matcher(heading);
    if (!found.find()) {
      return Optional.empty();
    }
    String id =
        found.group(1) != null
            ? found.group(1)
            : requireNonNullElse(found.group(2), found.group(3));
    return Optional.of(new HeadingId(heading.substring(0, found.start()).strip(), id));
  }

  /** Returns the heading's Markdown without its id, if it has one. */
  public static String strip(String heading) {
    return of(heading).map(HeadingId::text).orElse(heading);
  }
}
