package dev.blz.activities.discovery.scope;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the folder names under which sites keep their translations. */
public final class LanguageFolders {
  public static final String DEFAULT = "en";

  private static final Set<String> ISO_LANGUAGES = Set.of(Locale.getISOLanguages());
  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
  private static final Pattern TAG =
      Pattern.compile("([a-z]{2})(?:-(hans|hant|latn|cyrl))?(?:-([a-z]{2}|419))?");

  /** Country codes that sites use in place of a language code. */
  private static final Map<String, String> COUNTRY_ALIASES =
      Map.of(
          "jp", "ja", "cn", "zh", "kr", "ko", "tw", "zh-tw", "ua", "uk", "cz", "cs", "br", "pt-br");

  /** Codes that rarely mean anything else, unlike {@code it}, {@code id} or {@code os}. */
  private static final Set<String> UNAMBIGUOUS =
      Set.of("en", "zh", "ja", "ko", "ru", "fr", "de", "es", "pt", "tr", "uk", "nl", "uz");

  /** Codes among those that also name an HTML element, a command, a CSS unit or a helper. */
  private static final Set<String> TERMS = Set.of("br", "tr", "nl", "fr", "pt", "es", "cn", "ko");

  private LanguageFolders() {}

  /** Whether a reference may well have a page of this name. */
  public static boolean isAlsoATerm(String name) {
    return TERMS.contains(name);
  }

  /** The language that a folder name or a {@code lang} attribute may stand for. */
  public static Optional<String> tag(String name) {
    if (name.length() > 10) {
      return Optional.empty();
    }
    String written = name.toLowerCase(Locale.ROOT).replace('_', '-');
    Matcher tag = TAG.matcher(COUNTRY_ALIASES.getOrDefault(written, written));
    if (!tag.matches() || !ISO_LANGUAGES.contains(tag.group(1))) {
      return Optional.empty();
    }
    String region = tag.group(3);
    boolean validRegion =
        region == null
            || region.equals("419")
            || COUNTRIES.contains(region.toUpperCase(Locale.ROOT));
    return validRegion ? Optional.of(tag.group()) : Optional.empty();
  }

  /** Whether the name alone proves that it stands for a language. */
  public static boolean isUnambiguous(String name) {
    return tag(name).filter(tag -> UNAMBIGUOUS.contains(tag.substring(0, 2))).isPresent();
  }

  /** Whether a page's name only looks like a language, since the page declares another. */
  static boolean isMerePageName(String name, @Nullable String declared) {
    return Optional.ofNullable(declared)
        .flatMap(LanguageFolders::tag)
        .filter(tag -> isOtherLanguage(name, tag))
        .isPresent();
  }

  /** Whether a folder name may stand for a language other than the given one. */
  public static boolean isOtherLanguage(String name, String language) {
    return tag(name).filter(tag -> !isSameLanguage(tag, language)).isPresent();
  }

  /**
   * Whether two tags are one language. {@code en} and {@code en-us} are, but {@code zh-cn} and
   * {@code zh-tw} are not.
   */
  public static boolean isSameLanguage(String tag, String other) {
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
