package dev.blz.activities.projects.go;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The directives of a {@code go.mod} or a {@code go.work}, with their blocks undone. */
record GoModFile(List<Directive> directives) {
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|`([^`]*+)`|(=>|[()]|[^\\s()]++)");

  /** {@code indirect} is the comment by which Go marks a module that no import names. */
  record Directive(String verb, List<String> words, boolean indirect) {}

  static GoModFile parse(String text) {
    List<Directive> directives = new ArrayList<>();
    String block = null;
    for (String line : text.lines().toList()) {
      String[] codeAndComment = line.split("//", 2);
      List<String> words =
          WORD.matcher(codeAndComment[0])
              .results()
              .map(word -> word.group().replaceAll("[\"`]", ""))
              .toList();
      boolean indirect =
          codeAndComment.length == 2 && codeAndComment[1].strip().matches("indirect(?:;.*)?");
      if (words.contains(")")) {
        block = null;
      } else if (words.size() == 2 && words.get(1).equals("(")) {
        block = words.get(0);
      } else if (!words.isEmpty()) {
        directives.add(
            block != null
                ? new Directive(block, words, indirect)
                : new Directive(words.get(0), words.subList(1, words.size()), indirect));
      }
    }
    return new GoModFile(directives);
  }

  Stream<Directive> all(String verb) {
    return directives.stream()
        .filter(directive -> directive.verb().equals(verb) && !directive.words().isEmpty());
  }

  /** What replaces a module: a folder, or another module and its version. */
  Optional<List<String>> replacementOf(String module, String version) {
    return Stream.of(List.of(module, version, "=>"), List.of(module, "=>"))
        .flatMap(
            start ->
                all("replace")
                    .map(Directive::words)
                    .filter(
                        words ->
                            words.size() > start.size()
                                && words.subList(0, start.size()).equals(start))
                    .map(words -> words.subList(start.size(), words.size())))
        .findFirst();
  }
}
