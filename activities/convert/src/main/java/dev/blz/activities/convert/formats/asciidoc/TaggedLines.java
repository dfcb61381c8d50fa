package dev.blz.activities.convert.formats.asciidoc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Selects the lines between {@code tag::name[]} and {@code end::name[]}, as Asciidoctor does. */
final class TaggedLines {
  private static final Pattern MARKER = Pattern.compile("\\b(tag|end)::(\\S+?)\\[](?= |$)");

  private TaggedLines() {}

  /**
   * Returns nothing if the text has none of the tags that are asked for.
   *
   * @param filter names separated by semicolons. {@code !} negates one, {@code *} stands for all
   *     tagged lines and {@code **} for all lines.
   */
  static Optional<String> select(String text, String filter) {
    Map<String, Boolean> wanted = new LinkedHashMap<>();
    for (String name : filter.strip().split(" *[;,] *", -1)) {
      wanted.put(name.replaceFirst("^!", ""), !name.startsWith("!"));
    }
    boolean untagged =
        wanted.getOrDefault("**", !wanted.containsValue(true) && !wanted.containsKey("*"))
            || wanted.equals(Map.of("*", false));
    Deque<Boolean> selected = new ArrayDeque<>(List.of(untagged));
    List<String> kept = new ArrayList<>();
    for (String line : text.lines().toList()) {
      Matcher marker = MARKER.matcher(line);
      if (!marker.find()) {
        if (selected.getFirst()) {
          kept.add(line);
        }
      } else if (marker.group(1).equals("tag")) {
        boolean inExcluded = selected.size() > 1 && !selected.getFirst();
        selected.push(
            wanted.getOrDefault(
                marker.group(2), !inExcluded && wanted.getOrDefault("*", selected.getFirst())));
      } else if (selected.size() > 1) {
        selected.pop();
      }
    }
    boolean found =
        !kept.isEmpty()
            || wanted.keySet().stream().anyMatch(name -> text.contains("tag::" + name + "[]"));
    return found ? Optional.of(String.join("\n", kept)) : Optional.empty();
  }
}
