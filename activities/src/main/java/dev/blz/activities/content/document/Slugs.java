package dev.blz.activities.content.document;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The fragments of one page's headings, made as GitHub and most site generators make them. */
public final class Slugs {
  private static final Pattern DROPPED = Pattern.compile("[^\\p{L}\\p{M}\\p{N}_ -]");

  private final Map<String, Integer> seen = new HashMap<>();

  public String next(String heading) {
    String slug =
        DROPPED.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("").replace(' ', '-');
    int earlier = seen.merge(slug, 1, Integer::sum) - 1;
    return earlier == 0 ? slug : slug + "-" + earlier;
  }
}
