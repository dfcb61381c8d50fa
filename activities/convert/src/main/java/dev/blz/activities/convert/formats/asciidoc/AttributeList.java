package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The attributes in square brackets that belong to a block or a macro. */
final class AttributeList {
  private static final Pattern ITEM =
      Pattern.compile(
          "\\G\\s*+(?:([\\w-]++)\\s*+=\\s*+)?(?:\"([^\"]*+)\"|'([^']*+)'|([^,]*+))\\s*+(?:,|$)");
  private static final Pattern SHORTHAND = Pattern.compile("([#.%])([^#.%]*+)");

  private final List<String> positional = new ArrayList<>();
  private final Map<String, String> named = new HashMap<>();
  private String options = "";

  static AttributeList of(String text) {
    AttributeList list = new AttributeList();
    list.add(text);
    return list;
  }

  /** Adds the text between one pair of brackets. A block may have several such lines. */
  void add(String text) {
    List<String> values = new ArrayList<>();
    for (Matcher item = ITEM.matcher(text); item.find() && item.start() < text.length(); ) {
      String value =
          requireNonNullElse(
                  item.group(2),
                  requireNonNullElse(item.group(3), requireNonNullElse(item.group(4), "")))
              .strip();
      if (item.group(1) == null) {
        values.add(values.isEmpty() ? withoutShorthand(value) : value);
      } else {
        named.put(item.group(1), value);
      }
    }
    if (values.stream().anyMatch(value -> !value.isEmpty())) {
      positional.clear();
      positional.addAll(values);
    }
  }

  /** The style may be followed by {@code #id}, {@code .role} and {@code %option}. */
  private String withoutShorthand(String style) {
    for (Matcher part = SHORTHAND.matcher(style); part.find(); ) {
      if (part.group(1).equals("#")) {
        named.put("id", part.group(2));
      } else if (part.group(1).equals("%")) {
        options += "," + part.group(2);
      }
    }
    return style.replaceFirst("[#.%].*", "");
  }

  String style() {
    return position(0);
  }

  /** Returns "" if there is none at this position, which counts from 0. */
  String position(int index) {
    return index < positional.size() ? positional.get(index) : "";
  }

  Optional<String> get(String name) {
    return Optional.ofNullable(named.get(name));
  }

  void put(String name, String value) {
    named.put(name, value);
  }

  boolean hasOption(String name) {
    return List.of(
            (options + "," + get("options").orElse("") + "," + get("opts").orElse(""))
                .split(" *, *"))
        .contains(name);
  }
}
