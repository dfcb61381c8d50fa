package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The attributes that a document has set so far, by lines such as {@code :name: value}. */
final class DocumentAttributes {
  /** Attributes that refer to each other could otherwise double in length with every line. */
  private static final int MAX_VALUE_CHARS = 2_000;

  private static final Pattern ENTRY = Pattern.compile(":(!?)(\\w[\\w-]*+)(!?):(?:\\h++(.*))?");
  private static final Pattern REFERENCE = Pattern.compile("(\\\\?)\\{(\\w[\\w-]*+)}");
  private static final Pattern PASS = Pattern.compile("pass:[a-z,]*+\\[(.*)]");
  private static final String CHARACTERS =
      "empty= blank= zwsp= wj= sp=&#32; nbsp=&#32; plus=&#43; startsb=&#91; endsb=&#93; vbar=&#124; caret=&#94;"
          + " asterisk=&#42; tilde=&#126; backslash=&#92; backtick=&#96; apos=' quot=\" amp=& lt=< gt=> deg=° lsquo=‘"
          + " rsquo=’ ldquo=“ rdquo=” brvbar=¦ two-colons=:&#58; two-semicolons=;; cpp=C&#43;&#43; pp=&#43;&#43;";

  private final Map<String, String> values = new HashMap<>();
  private final Set<String> locked;

  DocumentAttributes(PresetAttributes preset) {
    locked = preset.locked();
    Stream.of(CHARACTERS.split(" "))
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> values.put(pair[0], pair[1]));
    values.putAll(
        Map.of(
            "asciidoctor",
            "",
            "backend-html5",
            "",
            "basebackend-html",
            "",
            "backend",
            "html5",
            "outfilesuffix",
            ".adoc",
            "docdir",
            "."));
    values.putAll(preset.values());
  }

  /** Applies the line if it sets or unsets an attribute, and returns whether it does. */
  boolean apply(String line) {
    Matcher entry = ENTRY.matcher(line);
    if (!entry.matches()) {
      return false;
    }
    String name = entry.group(2).toLowerCase(Locale.ROOT);
    if (locked.contains(name)) {
      return true;
    }
    String value =
        valueOf(PASS.matcher(requireNonNullElse(entry.group(4), "")).replaceFirst("$1"), values);
    if (!entry.group(1).isEmpty() || !entry.group(3).isEmpty()) {
      values.remove(name);
    } else if (name.equals("leveloffset") && value.matches("[+-]\\d")) {
      values.put(name, String.valueOf(levelOffset() + Integer.parseInt(value)));
    } else {
      values.put(name, value);
    }
    return true;
  }

  /** Returns the value of an attribute that is written so, which may refer to earlier ones. */
  static String valueOf(String written, Map<String, String> earlier) {
    String value = substitute(written, earlier);
    return value.substring(0, Math.min(value.length(), MAX_VALUE_CHARS));
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(values.get(name.toLowerCase(Locale.ROOT)));
  }

  int levelOffset() {
    return get("leveloffset")
        .filter(value -> value.matches("-?\\d{1,3}"))
        .map(Integer::parseInt)
        .orElse(0);
  }

  /** Replaces each {@code {name}} that is set. Any other stays visible. */
  String substitute(String text) {
    return substitute(text, values);
  }

  private static String substitute(String text, Map<String, String> values) {
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found ->
                quoteReplacement(
                    found.group(1).isEmpty()
                        ? values.getOrDefault(
                            found.group(2).toLowerCase(Locale.ROOT), found.group())
                        : found.group().substring(1)));
  }
}
