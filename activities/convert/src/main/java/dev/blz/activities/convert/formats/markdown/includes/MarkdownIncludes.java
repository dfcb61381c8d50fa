package dev.blz.activities.convert.formats.markdown.includes;

import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.Includes.Use;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replaces each include in a Markdown text by what it names. One that fails stays visible. */
public final class MarkdownIncludes {
  private static final int MAX_LINE_CHARS = 2_000;
  private static final int MAX_TAG_LINES = 12;

  /** Every syntax has one of these, so most lines are passed over after one quick search. */
  private static final Pattern ANY_INCLUDE = Pattern.compile("[<{]|@\\[");

  private static final Pattern SNIPPET_BLOCK = Pattern.compile("(\\s*+)-++8<-++\\s*+");
  private static final Pattern ESCAPED =
      Pattern.compile("\\\\(?=\\{\\{ *+#\\w)|(?<=^\\s{0,40});(?=;*+-++8<-)");
  private static final Pattern FENCE_FILE =
      Pattern.compile("\\sfile=\"?(\\.{1,2}/[^\\s#\"]++|<rootDir>/[^\\s#\"]++)(?:#(L[\\dL-]++))?");
  private static final Pattern UNFINISHED_TAG =
      Pattern.compile("\\s*+(?:<[A-Z][^>]*+|\\{%-?(?: *+include(?!.*%}).*+)?)");
  private static final Pattern FRONT_MATTER =
      Pattern.compile("(?s)\\A---\\n(?:[\\w#].*?\\n)??---\\n");

  private final Includes includes;
  private final DocumentLocation location;

  private MarkdownIncludes(Includes includes, DocumentLocation location) {
    this.includes = includes;
    this.location = location;
  }

  public static String expand(String text, DocumentLocation location, Includes includes) {
    return String.join(
        "\n", new MarkdownIncludes(includes, location).expand(text, includes.page(), false));
  }

  /** {@code insideCode} says whether the whole text is going into a code block. */
  private List<String> expand(String text, IncludedFile file, boolean insideCode) {
    List<String> written = text.lines().toList();
    List<String> lines =
        withSnippetsOneByOne(
            insideCode ? written : new MystDirectives(location, includes).rewrite(written));
    List<IncludeSyntax> syntaxes =
        Stream.concat(IncludeSyntax.ALL.stream(), MdxImports.in(text).stream()).toList();
    MarkdownStructure structure = new MarkdownStructure(lines);
    Mkdocstrings docstrings = new Mkdocstrings(includes, lines);
    List<String> result = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      boolean inCode = insideCode || structure.kind(at) == LineKind.CODE;
      int end = inCode ? at : docstrings.write(at, result);
      if (end > at) {
        at = end - 1;
      } else if (!inCode && structure.kind(at) == LineKind.FENCE_OPEN) {
        result.add(line);
        boolean isEmpty = at + 1 < lines.size() && structure.kind(at + 1) == LineKind.FENCE_CLOSE;
        result.addAll(isEmpty ? fileNamedByFence(line, file) : List.of());
      } else {
        int last = inCode ? at : endOfTag(lines, at);
        Optional<List<String>> replaced =
            replace(String.join(" ", lines.subList(at, last + 1)), syntaxes, file, inCode);
        result.addAll(replaced.orElseGet(() -> List.of(unescape(line))));
        at = replaced.isPresent() ? last : at;
      }
    }
    return result;
  }

  /** Returns nothing if the line has no include, or only shows one in a code span. */
  private Optional<List<String>> replace(
      String line, List<IncludeSyntax> syntaxes, IncludedFile file, boolean inCode) {
    if (line.length() > MAX_LINE_CHARS || !ANY_INCLUDE.matcher(line).find()) {
      return Optional.empty();
    }
    for (IncludeSyntax syntax : syntaxes) {
      Matcher match = syntax.pattern().matcher(line);
      if ((syntax.inCode() || !inCode) && match.find()) {
        String before = line.substring(0, match.start());
        if (inCode || before.chars().filter(c -> c == '`').count() % 2 == 0) {
          Inclusion inclusion =
              syntax.reader().apply(new IncludeSyntax.Found(match, file, includes));
          List<String> text =
              read(inclusion, file, inCode)
                  .orElseGet(() -> List.of(unresolved(inclusion, match.group(), inCode)));
          String after = line.substring(match.end());
          return Optional.of(
              place(
                  before,
                  text,
                  String.join(
                      "\n", replace(after, syntaxes, file, inCode).orElse(List.of(after)))));
        }
      }
    }
    return Optional.empty();
  }

  private static String unescape(String line) {
    return line.contains("\\{{") || line.contains("-8<-")
        ? ESCAPED.matcher(line).replaceAll("")
        : line;
  }

  private String unresolved(Inclusion inclusion, String written, boolean inCode) {
    String note = includes.markUnresolved(inclusion.target());
    return inCode ? written : "(" + note + ")";
  }

  private Optional<List<String>> read(Inclusion inclusion, IncludedFile from, boolean inCode) {
    Function<String, Optional<String>> excerpt = inclusion.excerpt();
    String language = inclusion.language();
    Use use = language != null ? Use.LITERAL : excerpt != null ? Use.MARKUP_EXCERPT : Use.MARKUP;
    return includes
        .open(from, inclusion.paths(), use)
        .flatMap(
            file ->
                (excerpt == null ? Optional.of(file.text()) : excerpt.apply(file.text()))
                    .map(text -> IncludeSyntax.withoutSnippetMarkers(text).stripTrailing())
                    .map(
                        text ->
                            language != null
                                ? CodeFence.enclose(language, text.lines().toList())
                                : expand(
                                    inCode ? text : FRONT_MATTER.matcher(text).replaceFirst(""),
                                    file,
                                    inCode)));
  }

  /** Text that has a line to itself takes that line's indentation. */
  private static List<String> place(String before, List<String> text, String after) {
    if (before.matches("[\\s>]*") && after.isBlank()) {
      return Indentation.add(before, text);
    }
    String gap = !text.isEmpty() && CodeFence.openedBy(text.get(0)) != null ? "\n" : "";
    return (before + gap + String.join("\n", text).strip() + gap + after).lines().toList();
  }

  /** Resolves an empty code block whose fence says {@code file=./example.js#L3-L6}. */
  private List<String> fileNamedByFence(String fence, IncludedFile from) {
    Matcher named = FENCE_FILE.matcher(fence);
    if (!named.find()) {
      return List.of();
    }
    Inclusion inclusion =
        new IncludeSyntax.Found(named, from, includes)
            .beside(named.group(1).replace("<rootDir>", ""))
            .lines(named.group(2));
    List<String> code =
        read(inclusion, from, true)
            .orElseGet(() -> List.of(includes.markUnresolved(inclusion.target())));
    return Indentation.add(fence.substring(0, Indentation.of(fence)), code);
  }

  /** Returns the last line of a tag that spans lines, or else {@code start}. */
  private static int endOfTag(List<String> lines, int start) {
    if (!UNFINISHED_TAG.matcher(lines.get(start)).matches()) {
      return start;
    }
    return IntStream.range(start, Math.min(lines.size(), start + MAX_TAG_LINES))
        .filter(at -> lines.get(at).matches(".*(?:/>|%})\\s*"))
        .findFirst()
        .orElse(start);
  }

  /** MkDocs lists several snippets between two lines of scissors. */
  private static List<String> withSnippetsOneByOne(List<String> lines) {
    if (lines.stream().filter(line -> SNIPPET_BLOCK.matcher(line).matches()).count() % 2 == 1) {
      return lines;
    }
    List<String> result = new ArrayList<>();
    boolean inBlock = false;
    for (String line : lines) {
      if (SNIPPET_BLOCK.matcher(line).matches()) {
        inBlock = !inBlock;
      } else if (!inBlock || line.isBlank()) {
        result.add(line);
      } else if (!line.strip().startsWith(";")) {
        result.add(line.substring(0, Indentation.of(line)) + "--8<-- \"" + line.strip() + "\"");
      }
    }
    return result;
  }
}
