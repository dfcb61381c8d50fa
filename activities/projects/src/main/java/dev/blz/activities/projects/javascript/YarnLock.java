package dev.blz.activities.projects.javascript;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code yarn.lock}. Yarn 1's own format and the YAML of later versions have the same layout. */
final class YarnLock implements NodeLock {
  private static final Pattern FIELD =
      Pattern.compile("  (version|resolution|resolved):? \"?([^\"]*+)\"?");

  private static final Pattern NEEDED = Pattern.compile(" {4}\"?([^\\s\":]++)\"?:? .*");

  private final Map<String, List<String>> needs = new HashMap<>();
  private final Map<String, Entry> byDescriptor = new LinkedHashMap<>();

  YarnLock(String text) {
    List<String> descriptors = List.of();
    for (String line : text.lines().map(String::stripTrailing).toList()) {
      Matcher field = FIELD.matcher(line);
      if (line.matches("[^\\s#].*:")) {
        descriptors = List.of(line.replaceAll("\"|:$", "").split(", *", -1));
      } else if (NEEDED.matcher(line).matches() && !descriptors.isEmpty()) {
        needs
            .computeIfAbsent(Entry.parse(descriptors.get(0)).name(), name -> new ArrayList<>())
            .add(NEEDED.matcher(line).replaceFirst("$1"));
      } else if (field.matches()) {
        descriptors.stream()
            .filter(key -> key.indexOf('@', 1) > 0)
            .forEach(key -> read(key, field.group(1), field.group(2)));
      }
    }
  }

  private void read(String descriptor, String field, String value) {
    Entry wanted = Entry.parse(descriptor);
    if (field.equals("version")) {
      byDescriptor.put(
          descriptor, new Entry(Entry.of(wanted.name(), wanted.reference()).name(), value));
    } else if (field.equals("resolution") && !value.contains("@patch:")) {
      Entry resolved = Entry.parse(value.replaceFirst("::.*", ""));
      byDescriptor.put(descriptor, Entry.of(resolved.name(), resolved.reference()));
    } else if (value.matches("git.*|file:.*|https://codeload\\..*")) {
      byDescriptor.put(descriptor, new Entry(wanted.name(), value));
    }
  }

  /**
   * A catalog or a resolution hides the range, but a package that is locked once is still clear.
   */
  @Override
  public Optional<Entry> find(String member, String name, String range) {
    return Stream.of(name + "@" + range, name + "@npm:" + range)
        .flatMap(descriptor -> Stream.ofNullable(byDescriptor.get(descriptor)))
        .findFirst()
        .or(
            () -> {
              List<Entry> same =
                  entries().filter(entry -> entry.name().equals(name)).distinct().toList();
              return same.stream().findFirst().filter(only -> same.size() == 1);
            });
  }

  @Override
  public Stream<Entry> entries() {
    return byDescriptor.values().stream();
  }

  @Override
  public Map<String, List<String>> needs() {
    return needs;
  }
}
