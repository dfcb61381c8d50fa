package dev.blz.activities.convert.formats.man;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Turns the backslash escapes of roff into characters and fonts. */
final class RoffEscapes {
  private static final String NAME = "\\(..|\\[[^]]*+]|.";
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:([f*nmMFk])[+-]?("
              + NAME
              + ")|s[+-]?(?:\\(\\d\\d|\\[[^]]*+]|\\d)|[hvwlLoXZDbxN]'[^']*+'|("
              + NAME
              + "))");
  private static final String CHARACTER_TABLE =
      "aq ' Aq ' dq \" lq “ rq ” oq ‘ cq ’ em — en – hy - mi - pl + eq = bu • co © rg ® tm ™ de ° mu × di ÷ +- ± <= ≤ >= ≥ != ≠"
          + " -> → <- ← rs \\ ti ~ ha ^ ga ` aa ´ ba | bv | br | or | ul _ sl / at @ sh # Do $ lB [ rB ] lC { rC } la ⟨ ra ⟩ Fo « Fc »"
          + " sc § dg † mc µ ** * :a ä :o ö :u ü :A Ä :O Ö :U Ü ss ß 'e é 'a á `e è e \\ E \\ L\" “ R\" ” R ® Tm ™ C+ C++";
  private static final Map<String, String> CHARACTERS = characters();

  private final Map<String, String> strings = new HashMap<>();
  private String font = "R";
  private String previousFont = "R";

  /** Defines a string. Its own escapes are resolved now, so that it cannot refer to itself. */
  void define(String name, String value) {
    Element holder = new Element("pre");
    write(value, holder);
    if (holder.wholeText().length() < 200) {
      strings.put(name, holder.wholeText());
    }
  }

  void write(String line, Element parent) {
    StringBuilder run = new StringBuilder();
    Matcher escape = ESCAPE.matcher(line);
    while (escape.find()) {
      escape.appendReplacement(run, quoteReplacement(character(escape)));
      if ("f".equals(escape.group(1))) {
        flush(run, parent);
        String chosen = unbracketed(escape.group(2));
        String next = chosen.matches("P|") ? previousFont : chosen;
        previousFont = font;
        font = next;
      }
    }
    flush(escape.appendTail(run), parent);
  }

  private void flush(StringBuilder run, Element parent) {
    String tag =
        font.startsWith("C")
            ? "code"
            : font.matches(".*[B3]|BI") ? "strong" : font.matches("[I2]") ? "em" : "";
    (tag.isEmpty() || run.isEmpty() ? parent : parent.appendElement(tag))
        .appendText(run.toString());
    run.setLength(0);
  }

  private String character(Matcher escape) {
    if ("*".equals(escape.group(1))) {
      String name = unbracketed(escape.group(2));
      return strings.getOrDefault(name, CHARACTERS.getOrDefault(name, ""));
    }
    String written = requireNonNullElse(escape.group(3), "&");
    String name = unbracketed(written);
    if (name.matches("u\\p{XDigit}{4,5}")) {
      return Character.toString(Integer.parseInt(name.substring(1), 16));
    } else if (written.length() > 1 || name.equalsIgnoreCase("e")) {
      return CHARACTERS.getOrDefault(name, "");
    }
    return "&|^%:/,)c{}zudrp".contains(name) ? "" : " ~0t".contains(name) ? " " : name;
  }

  private static String unbracketed(String name) {
    return name.length() == 1
        ? name
        : name.substring(1, name.length() - (name.startsWith("[") ? 1 : 0));
  }

  private static Map<String, String> characters() {
    String[] words = CHARACTER_TABLE.split(" ", -1);
    return IntStream.range(0, words.length / 2)
        .boxed()
        .collect(Collectors.toUnmodifiableMap(at -> words[2 * at], at -> words[2 * at + 1]));
  }
}
