package dev.blz.activities.convert.formats.rst;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.formats.sourcecode.ProgrammingLanguages;
import dev.blz.activities.convert.formats.sourcecode.SourceCodeReader;
import dev.blz.activities.convert.include.Excerpts;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.Includes.Use;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Resolves {@code include}, {@code literalinclude} and the {@code :file:} option. */
final class RstIncludes {
  private final RstBlocks blocks;
  private final Includes includes;
  private IncludedFile current;

  RstIncludes(RstBlocks blocks, Includes includes) {
    this.blocks = blocks;
    this.includes = includes;
    this.current = includes.page();
  }

  void include(RstDirective directive, Element parent) {
    if (directive.argument().startsWith("<")) {
      return; // One of docutils' own lists of symbols.
    }
    Map<String, String> options = directive.options();
    boolean literal = options.containsKey("literal") || options.containsKey("code");
    boolean partial = options.keySet().stream().anyMatch(key -> key.matches("(?:start|end)-.*"));
    Optional<IncludedFile> file =
        open(
            directive.argument(),
            literal ? Use.LITERAL : partial ? Use.MARKUP_EXCERPT : Use.MARKUP);
    Optional<String> text =
        file.flatMap(
            found ->
                Excerpts.between(
                    slice(found.text(), directive),
                    options.get("start-after"),
                    options.get("end-before")));
    if (file.isEmpty() || text.isEmpty()) {
      unresolved(directive.argument(), parent);
    } else if (literal) {
      RichText.code(parent, options.getOrDefault("code", ""), text.get());
    } else {
      IncludedFile outer = current;
      current = file.get();
      blocks.parse(RstBlocks.linesOf(text.get()), parent);
      current = outer;
    }
  }

  /** Applies the options in Sphinx's order. */
  void literalInclude(RstDirective directive, Element parent) {
    Optional<List<String>> code =
        open(directive.argument(), Use.LITERAL)
            .flatMap(
                file ->
                    directive
                        .option("pyobject")
                        .map(name -> SourceCodeReader.definition(file.text(), "python", name))
                        .orElse(Optional.of(file.text())))
            .flatMap(text -> fromStart(text.lines().toList(), directive))
            .flatMap(lines -> untilEnd(lines, directive))
            .map(lines -> String.join("\n", lines))
            .flatMap(
                text ->
                    directive
                        .option("lines")
                        .map(ranges -> Excerpts.lines(text, ranges))
                        .orElse(Optional.of(text)))
            .map(text -> text.lines().toList())
            .map(
                lines ->
                    directive.option("dedent").isEmpty()
                        ? lines
                        : directive
                            .number("dedent")
                            .map(width -> Indentation.strip(lines, Math.max(0, width)))
                            .orElse(Indentation.strip(lines)));
    if (code.isEmpty()) {
      unresolved(directive.argument(), parent);
      return;
    }
    String text =
        Stream.of(
                directive.option("prepend").stream(),
                code.get().stream(),
                directive.option("append").stream())
            .flatMap(lines -> lines)
            .collect(joining("\n"));
    RichText.code(
        parent,
        directive.option("language").orElse(ProgrammingLanguages.ofPath(directive.argument())),
        text);
  }

  /** The directive's own content, or that of the file that it names. */
  Optional<String> contentOf(RstDirective directive, Element parent) {
    Optional<String> target = directive.option("file").or(() -> directive.option("url"));
    if (target.isEmpty()) {
      return Optional.of(String.join("\n", directive.body()));
    }
    Optional<String> text = open(target.get(), Use.LITERAL).map(IncludedFile::text);
    if (text.isEmpty()) {
      unresolved(target.get(), parent);
    }
    return text;
  }

  /** Sphinx starts at the page's folder, or for "/" at that of conf.py; docutils at the file's. */
  private Optional<IncludedFile> open(String target, Use use) {
    IncludedFile page = includes.page();
    return includes.open(
        current,
        target.startsWith("/")
            ? includes.fromProjectRoot(target, "conf.py")
            : List.of(page.sibling(target), current.sibling(target)),
        use);
  }

  /** Takes {@code start-line} and {@code end-line}, which count as a Python slice does. */
  private static String slice(String text, RstDirective directive) {
    List<String> lines = text.lines().toList();
    UnaryOperator<Integer> index =
        given -> Math.max(0, Math.min(lines.size(), given < 0 ? lines.size() + given : given));
    int start = directive.number("start-line").map(index).orElse(0);
    int end = directive.number("end-line").map(index).orElse(lines.size());
    return String.join("\n", lines.subList(start, Math.max(start, end)));
  }

  private static Optional<List<String>> fromStart(List<String> lines, RstDirective directive) {
    Optional<String> at = directive.option("start-at");
    return at.or(() -> directive.option("start-after"))
        .map(
            phrase ->
                lineWith(phrase, lines, 0)
                    .map(line -> lines.subList(at.isPresent() ? line : line + 1, lines.size())))
        .orElse(Optional.of(lines));
  }

  private static Optional<List<String>> untilEnd(List<String> lines, RstDirective directive) {
    Optional<String> at = directive.option("end-at");
    return at.or(() -> directive.option("end-before"))
        .map(
            phrase ->
                lineWith(phrase, lines, at.isPresent() ? 0 : 1)
                    .map(line -> lines.subList(0, at.isPresent() ? line + 1 : line)))
        .orElse(Optional.of(lines));
  }

  private static Optional<Integer> lineWith(String phrase, List<String> lines, int from) {
    return IntStream.range(from, lines.size())
        .filter(at -> lines.get(at).contains(phrase))
        .boxed()
        .findFirst();
  }

  private void unresolved(String target, Element parent) {
    parent.appendElement("blockquote").text(includes.markUnresolved(target));
  }
}
