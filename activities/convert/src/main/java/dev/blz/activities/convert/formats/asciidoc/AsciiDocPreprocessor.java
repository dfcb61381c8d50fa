package dev.blz.activities.convert.formats.asciidoc;

import dev.blz.activities.convert.include.Excerpts;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.Includes.Use;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Replaces each {@code include::} by its lines, and drops those that a condition rules out. */
final class AsciiDocPreprocessor {
  private static final Pattern INCLUDE = Pattern.compile("include::([^\\[\\s][^\\[]*+)\\[(.*)]");
  private static final Pattern CONDITION =
      Pattern.compile("(ifdef|ifndef|ifeval|endif)::([^\\[\\s]*+)\\[(.*)]");
  private static final Pattern COMPARISON = Pattern.compile("(.*?) *+([=!<>]=|[<>]) *+(.*)");
  private static final Pattern ESCAPED =
      Pattern.compile("^\\\\(?=(?:include|ifn?def|ifeval|endif)::.*]$)");
  private static final Pattern VERBATIM = Pattern.compile("-{4,}+|\\.{4,}+|/{4,}+|\\+{4,}+|```");

  private final DocumentAttributes attributes;
  private final AntoraComponent antora;
  private final Includes includes;
  private final SpringCodeIncludes springCode;
  private final List<String> result = new ArrayList<>();
  private final Deque<Boolean> conditions = new ArrayDeque<>();

  /** The delimiter of the verbatim block that is open, or else "". */
  private String delimiter = "";

  AsciiDocPreprocessor(DocumentAttributes attributes, AntoraComponent antora, Includes includes) {
    this.attributes = attributes;
    this.antora = antora;
    this.includes = includes;
    this.springCode = new SpringCodeIncludes(attributes, antora, includes);
  }

  List<String> expand(String text) {
    read(text.lines().toList(), includes.page());
    return result;
  }

  private void read(List<String> lines, IncludedFile file) {
    lines.forEach(line -> read(line.stripTrailing(), file));
  }

  private void read(String line, IncludedFile file) {
    Matcher condition = CONDITION.matcher(line);
    Matcher include = INCLUDE.matcher(line);
    boolean active = conditions.isEmpty() || conditions.getFirst();
    if (delimiter.startsWith("/")) {
      add(line);
    } else if (!condition.matches()) {
      if (active && include.matches()) {
        include(include.group(1), AttributeList.of(attributes.substitute(include.group(2))), file);
      } else if (active) {
        Optional<List<String>> rewritten =
            delimiter.isEmpty() ? springCode.rewrite(line, file) : Optional.empty();
        rewritten.ifPresentOrElse(
            lines -> read(lines, file), () -> add(ESCAPED.matcher(line).replaceFirst("")));
      }
    } else if (condition.group(1).equals("endif")) {
      conditions.poll();
    } else if (condition.group(1).equals("ifeval") || condition.group(3).isEmpty()) {
      conditions.push(active && holds(condition));
    } else if (active && holds(condition)) {
      read(condition.group(3), file);
    }
  }

  private void add(String line) {
    int last = result.size() - 1;
    if (!delimiter.isEmpty()) {
      delimiter = line.equals(delimiter) ? "" : delimiter;
    } else if (last >= 0 && result.get(last).endsWith(" \\") && result.get(last).startsWith(":")) {
      add(result.remove(last).replaceFirst("\\\\$", "") + line.strip());
      return;
    } else if (line.startsWith("```")
        || (VERBATIM.matcher(line).matches()
            && (last < 0 || AsciiDocBlocks.underlinedLevel(result.get(last), line) == 0))) {
      delimiter = line.startsWith("```") ? "```" : line;
    } else {
      attributes.apply(line);
    }
    result.add(line);
  }

  private boolean holds(Matcher condition) {
    if (condition.group(1).equals("ifeval")) {
      return compare(attributes.substitute(condition.group(3)).replaceAll("\\{[\\w-]++}", ""));
    }
    String names = condition.group(2);
    Predicate<String> isSet = name -> attributes.get(name).isPresent();
    boolean set =
        names.contains("+")
            ? Stream.of(names.split("\\+")).allMatch(isSet)
            : Stream.of(names.split(",")).anyMatch(isSet);
    return set == condition.group(1).equals("ifdef");
  }

  private static boolean compare(String expression) {
    Matcher sides = COMPARISON.matcher(expression.replaceAll("[\"']", "").strip());
    if (!sides.matches()) {
      return true;
    }
    boolean numbers =
        Stream.of(sides.group(1), sides.group(3))
            .allMatch(side -> side.matches("-?\\d++(?:\\.\\d++)?"));
    int order =
        numbers
            ? Double.compare(Double.parseDouble(sides.group(1)), Double.parseDouble(sides.group(3)))
            : sides.group(1).compareTo(sides.group(3));
    return sides.group(2).equals("!=")
        ? order != 0
        : sides.group(2).contains(order == 0 ? "=" : order < 0 ? "<" : ">");
  }

  private void include(String written, AttributeList options, IncludedFile from) {
    String target = attributes.substitute(written);
    Optional<String> tags = options.get("tags").or(() -> options.get("tag"));
    Optional<String> ranges = options.get("lines");
    Use use = tags.isPresent() || ranges.isPresent() ? Use.MARKUP_EXCERPT : Use.MARKUP;
    Optional<IncludedFile> file = includes.open(from, List.of(antora.pathOf(target, from)), use);
    Optional<String> text =
        file.map(IncludedFile::text)
            .flatMap(
                whole ->
                    ranges
                        .map(wanted -> Excerpts.lines(whole, wanted))
                        .orElseGet(
                            () ->
                                tags.map(wanted -> TaggedLines.select(whole, wanted))
                                    .orElse(Optional.of(whole))));
    if (file.isEmpty() || text.isEmpty()) {
      if (!options.hasOption("optional")) {
        add(includes.markUnresolved(target + tags.map(wanted -> " (" + wanted + ")").orElse("")));
      }
      return;
    }
    List<String> lines = text.get().lines().toList();
    String restoreOffset = ":leveloffset: " + attributes.levelOffset();
    Optional<String> offset = options.get("leveloffset").filter(any -> delimiter.isEmpty());
    offset.ifPresent(value -> read(List.of(":leveloffset: " + value, ""), from));
    read(AsciiDocBlocks.reindented(lines, options), file.get());
    offset.ifPresent(value -> read(List.of("", restoreOffset), from));
  }
}
