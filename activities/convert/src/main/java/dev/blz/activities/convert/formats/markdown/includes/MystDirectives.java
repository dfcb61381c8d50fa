package dev.blz.activities.convert.formats.markdown.includes;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.rst.RestructuredTextReader;
import dev.blz.activities.convert.include.Includes;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the Sphinx directives that MyST writes as fences, such as {@code ```{literalinclude}}. */
record MystDirectives(DocumentLocation location, Includes includes) {
  private static final Pattern OPENING =
      Pattern.compile("(\\s*+)(`{3,}+|:{3,}+)\\{([\\w:-]++)} *+(.*)");
  private static final Pattern READ_AS_RST =
      Pattern.compile(
          "literalinclude|code-block|code-cell|code|sourcecode|toctree|auto[a-z]++|csv-table");
  private static final Pattern HOLDS_MARKDOWN =
      Pattern.compile(
          "note|warning|tip|hint|important|caution|attention|danger|seealso|admonition|dropdown|tab|tab-set|tab-item|version(?:added|changed)|deprecated");
  private static final Pattern OPTION = Pattern.compile("\\s*+:([\\w-]++): *+(.*)");

  List<String> rewrite(List<String> lines) {
    List<String> result = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      Matcher opening = OPENING.matcher(lines.get(at));
      boolean isDirective = opening.matches();
      CodeFence fence =
          isDirective
              ? new CodeFence(opening.group(2), opening.end(1), false)
              : CodeFence.openedBy(lines.get(at));
      int last = at;
      while (fence != null
          && last < lines.size() - 1
          && (last == at || !fence.isClosedBy(lines.get(last)))) {
        last++;
      }
      Optional<List<String>> text =
          isDirective && last > at
              ? directive(
                  opening.group(3),
                  opening.group(4),
                  Indentation.strip(lines.subList(at + 1, last), opening.end(1)))
              : Optional.empty();
      result.addAll(
          text.isPresent()
              ? Indentation.add(opening.group(1), text.get())
              : lines.subList(at, last + 1));
      at = last;
    }
    return result;
  }

  private Optional<List<String>> directive(String name, String argument, List<String> body) {
    List<String> options = body.stream().takeWhile(line -> OPTION.matcher(line).matches()).toList();
    List<String> content = body.subList(options.size(), body.size());
    if (name.equals("eval-rst")) {
      return Optional.of(fromRst(body));
    } else if (name.equals("include") && !argument.endsWith(".rst")) {
      String bounds =
          options.stream()
              .map(
                  line ->
                      OPTION
                          .matcher(line.replaceAll("[\"']", ""))
                          .replaceFirst("$1=\"$2\"")
                          .replaceFirst("-(?:after|before)", ""))
              .collect(joining(" "));
      return Optional.of(List.of("{% include \"" + argument + "\" " + bounds + " %}"));
    } else if (name.equals("include") || READ_AS_RST.matcher(name).matches()) {
      Stream<String> inside =
          Stream.of(options, List.of(""), content)
              .flatMap(part -> Indentation.add("   ", part).stream());
      return Optional.of(
          fromRst(Stream.concat(Stream.of(".. " + name + ":: " + argument), inside).toList()));
    } else if (HOLDS_MARKDOWN.matcher(name).matches()) {
      return Optional.of(
          Stream.concat(
                  Stream.of(("**" + name + ":** " + argument).strip(), ""),
                  rewrite(content).stream())
              .toList());
    }
    return Optional.empty();
  }

  private List<String> fromRst(List<String> lines) {
    return RestructuredTextReader.read(String.join("\n", lines), location, includes)
        .markdown()
        .lines()
        .toList();
  }
}
