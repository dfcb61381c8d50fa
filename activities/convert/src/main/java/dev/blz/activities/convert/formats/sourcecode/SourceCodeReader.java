package dev.blz.activities.convert.formats.sourcecode;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import java.util.List;
import java.util.Optional;

/**
 * Splits source code into a section for each definition with its doc comment, and a large class or
 * module into one for each member. Every line is kept, in order.
 */
public final class SourceCodeReader {
  private static final int MAX_UNSPLIT_CHARS = 1_200;

  private final DocumentBuilder document = new DocumentBuilder();
  private final List<String> lines;
  private final String language;
  private int written;

  private SourceCodeReader(String text, String language) {
    this.lines = text.lines().toList();
    this.language = language;
  }

  /** Splits by lines if there is no grammar for the language or the text does not parse. */
  public static Document read(String text, String language) {
    List<CodeDefinition> definitions = DefinitionFinder.find(text, language);
    if (definitions.isEmpty()) {
      return LineSections.read(text, language);
    }
    SourceCodeReader reader = new SourceCodeReader(text, language);
    reader.writeFile(definitions);
    return reader.document.build();
  }

  /** Returns the lines of the definition with a name such as {@code Class.method}. */
  public static Optional<String> definition(String text, String language, String dottedName) {
    Optional<CodeDefinition> found =
        Optional.of(new CodeDefinition("", 0, 0, DefinitionFinder.find(text, language)));
    for (String name : dottedName.split("\\.", -1)) {
      found =
          found.flatMap(
              owner ->
                  owner.members().stream()
                      .filter(member -> member.name().equals(name))
                      .findFirst());
    }
    return found.map(
        lines ->
            text.lines()
                .limit(lines.end())
                .skip(lines.start())
                .dropWhile(line -> line.stripLeading().startsWith("#"))
                .collect(joining("\n")));
  }

  private void writeFile(List<CodeDefinition> definitions) {
    writeCodeUntil(definitions.get(0).start());
    String previous = "";
    for (CodeDefinition definition : definitions) {
      if (writeStatementsUntil(definition.start()) || !definition.name().equals(previous)) {
        heading(2, definition.name(), definition.start());
      }
      writeBody(definition, 2);
      previous = definition.name();
    }
    writeStatementsUntil(lines.size());
  }

  /** Overloads share a heading. Code between two members belongs to the first. */
  private void writeBody(CodeDefinition definition, int level) {
    List<CodeDefinition> members =
        size(definition) > MAX_UNSPLIT_CHARS ? definition.members() : List.of();
    String previous = "";
    for (CodeDefinition member : members) {
      if (member.start() > definition.start()) {
        writeCodeUntil(member.start());
        String name = definition.name() + "." + member.name();
        if (!name.equals(previous)) {
          heading(level + 1, name, member.start());
        }
        if (!member.members().isEmpty()) {
          writeBody(member, level + 1);
        }
        previous = name;
      }
    }
    writeCodeUntil(definition.end());
  }

  /** Writes top-level code outside definitions, and returns whether there was any. */
  private boolean writeStatementsUntil(int end) {
    while (written < end && lines.get(written).isBlank()) {
      written++;
    }
    if (written >= end) {
      return false;
    }
    document.heading(2, "From line " + (written + 1), "L" + (written + 1));
    writeCodeUntil(end);
    return true;
  }

  private void heading(int level, String name, int line) {
    document.heading(level, "`" + name.replaceAll("[`\"']", "") + "`", "L" + (line + 1));
  }

  private void writeCodeUntil(int end) {
    int limit = Math.min(end, lines.size());
    while (written < limit) {
      int next = LineSections.endOfRun(lines, written, limit);
      document.code(language, String.join("\n", lines.subList(written, next)));
      written = next;
    }
  }

  private int size(CodeDefinition definition) {
    int end = Math.min(definition.end(), lines.size());
    return lines.subList(definition.start(), end).stream().mapToInt(String::length).sum();
  }
}
