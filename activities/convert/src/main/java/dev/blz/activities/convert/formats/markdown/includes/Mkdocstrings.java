package dev.blz.activities.convert.formats.markdown.includes;

import dev.blz.activities.convert.formats.python.Docstrings;
import dev.blz.activities.convert.formats.python.PythonDefinition;
import dev.blz.activities.convert.formats.python.PythonDefinition.Kind;
import dev.blz.activities.convert.formats.python.PythonIndex;
import dev.blz.activities.convert.include.Includes;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Resolves {@code ::: package.name} from the docstrings in the source. */
final class Mkdocstrings {
  private static final int MAX_DEPTH = 3;
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?:#{1,6} ++)?::: ++([a-zA-Z_][\\w.]*+)\\s*+");
  private static final Pattern MEMBERS = Pattern.compile("(?m)^ *+members:(.*(?:\\n *+[-#].*)*)");
  private static final Pattern NAME = Pattern.compile("\\w++");

  private final Includes includes;
  private final List<String> lines;

  /** Other generators write a note as {@code ::: tip}, and close it with a line of colons. */
  private final boolean hasContainers;

  Mkdocstrings(Includes includes, List<String> lines) {
    this.includes = includes;
    this.lines = lines;
    this.hasContainers = lines.stream().anyMatch(line -> line.strip().equals(":::"));
  }

  /**
   * Writes the directive at a line and returns the line after it, or {@code at} if none is there.
   */
  int write(int at, List<String> result) {
    Matcher directive = DIRECTIVE.matcher(lines.get(at));
    if (!directive.matches() || (hasContainers && !directive.group(1).contains("."))) {
      return at;
    }
    String name = directive.group(1);
    int end = at + 1;
    while (end < lines.size() && lines.get(end).matches("\\s++\\S.*")) {
      end++;
    }
    String options = String.join("\n", lines.subList(at + 1, end));
    PythonIndex.of(includes.project())
        .find(name)
        .ifPresentOrElse(
            found -> entry(name, found, options, 0, result),
            () -> result.add("(" + includes.markUnresolved(name) + ")"));
    return end;
  }

  private void entry(
      String dottedName, PythonDefinition found, String options, int depth, List<String> result) {
    if (!includes.charge(found.docstring())) {
      includes.markUnresolved(dottedName);
      return;
    }
    result.addAll(
        List.of("", AtxHeading.line(2 + depth, "`" + dottedName + "` {#" + dottedName + "}"), ""));
    if (found.kind() != Kind.MODULE) {
      result.addAll(CodeFence.enclose("python", found.declarations(found.name())));
      result.add("");
    }
    Stream<PythonDefinition> described =
        Stream.concat(Stream.of(found), found.member("__init__").stream());
    described.forEach(
        each -> {
          // A docstring's own headings would end the definition's section.
          List<String> text = Docstrings.toMarkup(each.docstring());
          MarkdownStructure structure = new MarkdownStructure(text);
          IntStream.range(0, text.size())
              .forEach(
                  at ->
                      result.add(
                          structure.kind(at) == LineKind.HEADING
                              ? text.get(at).replaceFirst("^ *+#++ ++(.*)", "**$1**")
                              : text.get(at)));
          result.add("");
        });
    String inheritedOptions = MEMBERS.matcher(options).replaceFirst("");
    for (PythonDefinition member :
        depth < MAX_DEPTH ? members(dottedName, found, options) : List.<PythonDefinition>of()) {
      entry(dottedName + "." + member.name(), member, inheritedOptions, depth + 1, result);
    }
  }

  private List<PythonDefinition> members(
      String dottedName, PythonDefinition owner, String options) {
    PythonIndex index = PythonIndex.of(includes.project());
    Matcher listed = MEMBERS.matcher(options);
    if (listed.find() && !listed.group(1).strip().matches("(?i)true|yes|null")) {
      return NAME.matcher(listed.group(1).replaceAll("#.*", ""))
          .results()
          .flatMap(name -> index.find(dottedName + "." + name.group()).stream())
          .toList();
    }
    return index.members(owner, options.contains("inherited_members: true")).stream()
        .filter(member -> !member.isPrivate())
        .filter(
            member ->
                member.kind() != Kind.VARIABLE
                    || owner.kind() == Kind.CLASS
                    || !member.docstring().isEmpty())
        .toList();
  }
}
