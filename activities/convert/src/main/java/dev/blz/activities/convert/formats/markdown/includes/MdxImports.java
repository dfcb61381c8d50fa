package dev.blz.activities.convert.formats.markdown.includes;

import static java.util.regex.Matcher.quoteReplacement;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The partials and source files that an MDX file imports, and the places that show them. */
final class MdxImports {
  /** Each line with a tag is tried against every import. */
  private static final int MAX_IMPORTS = 200;

  private static final Pattern IMPORT =
      Pattern.compile(
          "(?m)^import ++(?:\\{ *+(?:default|Content) as )?([\\w$]++)(?:, *+\\{[^}]*+})? *+}? *+from ++[\"'](!*+raw-loader!)?([^\"'?]++)(\\?raw)?[\"']");
  private static final Pattern PROPERTY = Pattern.compile("(\\w++)=\\{?([\"'])(.*?)\\2");

  private MdxImports() {}

  static List<IncludeSyntax> in(String text) {
    List<IncludeSyntax> uses = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (MatchResult imported : IMPORT.matcher(text).results().toList()) {
      if (uses.size() == MAX_IMPORTS || !names.add(imported.group(1))) {
        continue;
      }
      String name = Pattern.quote(imported.group(1));
      String target = imported.group(3);
      if (imported.group(2) != null || imported.group(4) != null) {
        String use =
            "<\\w++[^<>]*+>\\s*+\\{"
                + name
                + "}\\s*+</\\w++>|<\\w++[^<>]*=\\{"
                + name
                + "}[^<>]*/>|(?<=^\\s{0,40})(?:\\w++=)?\\{"
                + name
                + "}\\s*+$";
        uses.add(
            new IncludeSyntax(
                Pattern.compile(use),
                false,
                found ->
                    found
                        .beside(target)
                        .asCode(IncludeSyntax.attribute(found.group(0), "lang(?:uage)?"))));
      } else if (target.matches(".*\\.mdx?")) {
        String use = "(?<!`)<" + name + "(\\s[^<>]*?)?(?:/>|></" + name + ">)";
        uses.add(
            new IncludeSyntax(
                Pattern.compile(use),
                false,
                found -> withProperties(found.beside(target), found.optional(1))));
      }
    }
    return uses;
  }

  private static Inclusion withProperties(Inclusion partial, @Nullable String attributes) {
    if (attributes == null || attributes.isBlank()) {
      return partial;
    }
    return partial.cut(
        text -> {
          String filled = text;
          for (MatchResult property : PROPERTY.matcher(attributes).results().toList()) {
            filled =
                filled.replaceAll(
                    "\\{(?:props\\.)?" + property.group(1) + "}",
                    quoteReplacement(property.group(3)));
          }
          return Optional.of(filled);
        });
  }
}
