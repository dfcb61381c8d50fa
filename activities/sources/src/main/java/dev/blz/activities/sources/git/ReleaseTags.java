package dev.blz.activities.sources.git;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tag of one version of a package among those of its repository. */
final class ReleaseTags {
  private static final Pattern GENERIC_PREFIX =
      Pattern.compile("|r|rel|release|releases|version|tag");

  private ReleaseTags() {}

  /**
   * Prefers a tag that names the package, as a monorepo's do ({@code name@1.2.3}), to a plain one
   * ({@code v1.2.3}). A tag that names another package never fits.
   *
   * @param names by which a tag may name the package, the most exact first
   */
  static Optional<String> find(Collection<String> tags, List<String> names, String version) {
    String number = version.replaceFirst("^v", "").replaceFirst("\\+.*|-(?:jre|android)$", "");
    String numbers =
        Stream.of(number.split("\\.", -1)).map(Pattern::quote).collect(joining("[._]"));
    Pattern release = Pattern.compile("(.*?)(?<![\\d.])v?" + numbers);
    Map<String, String> byPrefix = new HashMap<>();
    tags.stream()
        .sorted()
        .map(release::matcher)
        .filter(Matcher::matches)
        .forEach(
            tag ->
                byPrefix.putIfAbsent(
                    words(tag.group(1)).replaceFirst("^(?:rel|release|releases)-", ""),
                    tag.group()));
    Stream<String> generic =
        byPrefix.keySet().stream().filter(GENERIC_PREFIX.asMatchPredicate()).sorted();
    return Stream.concat(names.stream().map(ReleaseTags::words), generic)
        .flatMap(prefix -> Stream.ofNullable(byPrefix.get(prefix)))
        .findFirst();
  }

  private static String words(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9]+", "-")
        .replaceAll("^-|-$", "")
        .replaceFirst("-parent$", "");
  }
}
