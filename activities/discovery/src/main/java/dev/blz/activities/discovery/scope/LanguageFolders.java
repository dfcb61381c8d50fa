package dev.blz.activities.discovery.scope;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the folder names under which sites keep their translations. */
public final class LanguageFolders {
  public static final String DEFAULT = "en";

  private static final Set<String> ISO = Set.of(Locale.getISOLanguages());
  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
  private static final Pattern TAG =
      Pattern.compile("([a-z]{2})(?:-(hans|hant|latn|cyrl))?(?:-([a-z]{2}|419))?");

  /** Countries that sites write in place of their language. */
  private static final Map<String, String> MISNOMERS =
      Map.of(
          "jp", "ja", "cn", "zh", "kr", "ko", "tw", "zh-tw", "ua", "uk", "cz", "cs", "br", "pt-br");

  /** Codes that are seldom anything else, unlike {@code it}, {@code id} or {@code os}. */
  private static final Set<String> PLAIN =
      Set.of("en", "zh", "ja", "ko", "ru", "fr", "de", "es", "pt", "tr", "uk", "nl", "uz");

  private LanguageFolders() {}

  /** The language that a folder name or a {@code lang} attribute may stand for. */
  public static Optional<String> tag(String name) {
    if (name.length() > 10) {
      return Optional.empty();
    }
    String written = name.toLowerCase(Locale.ROOT).replace('_', '-');
    Matcher tag = TAG.matcher(MISNOMERS.getOrDefault(written, written));
    if (!tag.matches() || !ISO.contains(tag.group(1))) {
      return Optional.empty();
    }
    String region = tag.group(3);
    boolean real =
        region == null
            || region.equals("419")
            || COUNTRIES.contains(region.toUpperCase(Locale.ROOT));
    return real ? Optional.of(tag.group()) : Optional.empty();
  }

  /** Whether the name alone is proof enough of a language. */
  public static boolean isPlain(String name) {
    return tag(name).filter(tag -> PLAIN.contains(tag.substring(0, 2))).isPresent();
  }

  /**
   * Whether two tags are one language: {@code en} is {@code en-us}, {@code zh-cn} not {@code
   * zh-tw}.
   */
  public static boolean same(String tag, String other) {
    return withScript(tag).startsWith(withScript(other))
        || withScript(other).startsWith(withScript(tag));
  }

  private static String withScript(String tag) {
    if (!tag.startsWith("zh")) {
      return tag;
    }
    return tag.matches("zh-(hant.*|tw|hk|mo)") ? "zh-hant" : "zh-hans";
  }
}
