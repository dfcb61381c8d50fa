package dev.blz.activities.convert.formats.markdown.includes;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.sourcecode.ProgrammingLanguages;
import dev.blz.activities.convert.include.Excerpts;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One generator's way to write an include on one line.
 *
 * @param inCode whether the generator also resolves it inside a code block
 */
record IncludeSyntax(Pattern pattern, boolean inCode, Function<Found, Inclusion> reader) {
  private static final Pattern SNIPPET_SECTION =
      Pattern.compile("-8<-++ \\[ *+(?:(?<start>start)|end) *+: *+(?<name>[\\w-]++) *+]");
  private static final Pattern ANCHOR =
      Pattern.compile("ANCHOR(?:(?<start>:)|_END:) *+(?<name>[\\w-]++)");
  private static final Pattern REGION =
      Pattern.compile(
          "^\\W*(?:pragma )?(?<=[#/ :])(?:(?<start>[rR]egion)|[eE]nd ?[rR]egion)\\b *+(?<name>[\\w*-]*\\w)?\\W*$");
  private static final Pattern BASE_PATH =
      Pattern.compile("(?m)^ *+base_path:(.*(?:\\n *+- (?![\\w.]++:?$(?<=:)|pymdownx).*)*)");
  private static final String[] MKDOCS = {"mkdocs.yml", "mkdocs.yaml", "zensical.toml"};

  static final List<IncludeSyntax> ALL =
      List.of(
          of(
              "(?<=^[ \\t>]{0,40})-++8<-++ ++[\"'](.+?)(?::([\\d:,-]++)|:([a-zA-Z][\\w-]*+))?[\"']\\s*+$",
              true,
              IncludeSyntax::snippet),
          of(
              "\\{\\* ++(\\S++)(?:[^*]*?\\bln\\[([\\d:,]++)])?[^*]*+\\*}",
              false,
              found -> found.fromAbove(found.group(1)).lines(found.optional(2)).asCode(null)),
          of(
              "\\{!>? *+([^\\s!]++) *+!(?:lines=([\\d -]++))?}",
              true,
              found ->
                  found
                      .fromAbove(found.group(1))
                      .lines(found.optional(2) == null ? null : found.group(2).replace(' ', ','))),
          of(
              "(?<!\\\\)\\{\\{ *+#(?:rustdoc_)?include ++([^\\s:}]++)(?::([\\d:]++)|:([\\w-]++))? *+}}",
              true,
              IncludeSyntax::mdBook),
          of(
              "(?<!\\\\)\\{\\{ *+#playground ++([^\\s}]++)[^}]*+}}",
              false,
              found -> found.beside(found.group(1)).asCode(null)),
          of(
              "(?<=^\\s{0,40})<<< *+([@./\\w][^\\s#{\\[]*+)(?:#([\\w*-]++))? *+(?:\\{[\\d, -]*+([\\w+#]++)?[^}]*+})? *+(?:\\[.*])?\\s*+$",
              false,
              found -> vitePress(found).asCode(found.optional(3))),
          of(
              "<!-- *+@include: *+([^\\s#{]+?)(?:#([\\w-]++))?(?:\\{(\\d*+)[,-](\\d*+)})? *+-->",
              true,
              found ->
                  vitePress(found)
                      .lines(
                          found.optional(3) == null
                              ? null
                              : found.group(3) + "-" + found.group(4))),
          of(
              "@\\[code(?:\\{([\\d,-]++)})?(?: (\\w++))?[^]]*+]\\(([^)]++)\\)",
              false,
              found ->
                  found.beside(found.group(3)).lines(found.optional(1)).asCode(found.optional(2))),
          of(
              "(?<!\\{)\\{%-? *+include(?:[_-](?:relative|markdown|cached))? ++[\"']?([^\\s\"'{%]++)[\"']?(.*?)-?%}",
              false, IncludeSyntax::liquid),
          of(
              "\\{\\{[<%] *+(?:include|readfile|readFile|code_sample|codenew|code(?= file=.*/>)) ++(?:(?:file|path)=)?\"([^\"]++)\"(.*?)[>%]}}",
              false, IncludeSyntax::hugo),
          of(
              "<include(?: ++[^<>]*+)?>([^<#]++)(?:#([\\w-]++))?</include>",
              false,
              found -> markdownOrCode(vitePress(found))),
          of(
              "<Snippet file=\"([^\"]++)\" */>",
              false,
              found -> found.fromAbove("snippets/" + found.group(1))));

  /** A match in a file, from which the target's paths follow. */
  record Found(MatchResult match, IncludedFile file, Includes includes) {
    String group(int number) {
      return match.group(number);
    }

    @Nullable String optional(int number) {
      return match.group(number);
    }

    /**
     * A path from the including file, or from the site's root if it starts with an alias or "/".
     */
    Inclusion beside(String target) {
      String fromRoot = target.replaceFirst("^(?:@site|@|~|)/|^@(?=\\w++/)", "");
      return Inclusion.of(
          target,
          fromRoot.equals(target)
              ? List.of(file.sibling(target))
              : Stream.of(fromRoot, "src/" + fromRoot)
                  .flatMap(path -> includes.page().fromFoldersAbove(path).stream())
                  .toList());
    }

    /** A path from a folder that the site's settings name, which is usually above the page. */
    Inclusion fromAbove(String target) {
      return Inclusion.of(target, includes.fromProjectRoot(target, MKDOCS));
    }
  }

  private static IncludeSyntax of(
      String pattern, boolean inCode, Function<Found, Inclusion> reader) {
    return new IncludeSyntax(Pattern.compile(pattern), inCode, reader);
  }

  /** MkDocs' snippets, which start at each {@code base_path} in the site's settings. */
  private static Inclusion snippet(Found found) {
    Includes includes = found.includes();
    Stream<String> bases =
        includes.nearest(MKDOCS).flatMap(includes.project()::read).stream()
            .flatMap(settings -> BASE_PATH.matcher(settings).results())
            .flatMap(
                setting ->
                    Stream.of(
                        setting
                            .group(1)
                            .replace("!relative", "")
                            .replace("$docs_dir", "docs")
                            .replace("$config_dir", ".")
                            .split("[\\s,\\[\\]\"']+")))
            .filter(base -> !base.isEmpty() && !base.equals("-"));
    List<String> paths =
        Stream.concat(bases, Stream.of("."))
            .flatMap(base -> includes.fromProjectRoot(base + "/" + found.group(1), MKDOCS).stream())
            .toList();
    return part(
        Inclusion.of(found.group(1), paths),
        found.optional(2) == null
            ? null
            : found.group(2).replaceAll("(?<![:\\d-])(\\d++)(?!:)", "$1:"),
        SNIPPET_SECTION,
        found.optional(3));
  }

  private static Inclusion mdBook(Found found) {
    return part(found.beside(found.group(1)), found.optional(2), ANCHOR, found.optional(3));
  }

  private static Inclusion part(
      Inclusion whole, @Nullable String ranges, Pattern markers, @Nullable String region) {
    if (region != null) {
      return whole.cut(text -> Excerpts.region(text, markers, region));
    }
    return whole.lines(ranges);
  }

  /** Removes the markers of MkDocs' sections, which a whole snippet does not show either. */
  static String withoutSnippetMarkers(String text) {
    return text.contains("8<") ? Excerpts.withoutMarkers(text, SNIPPET_SECTION) : text;
  }

  private static Inclusion vitePress(Found found) {
    Inclusion whole = found.beside(found.group(1).strip());
    String region = found.optional(2);
    return region == null
        ? whole
        : whole.cut(text -> Excerpts.region(text, REGION, region).map(Indentation::strip));
  }

  /** Jekyll's and GitBook's includes, and MkDocs' include-markdown with its start and end. */
  private static Inclusion liquid(Found found) {
    String target = found.group(1);
    List<String> paths =
        Stream.of("_includes/" + target, target, "docs/" + target)
            .flatMap(path -> found.file().fromFoldersAbove(path).stream())
            .toList();
    Inclusion whole = Inclusion.of(target, paths);
    String start = attribute(found.group(2), "start");
    String end = attribute(found.group(2), "end");
    return start == null && end == null
        ? whole
        : whole.cut(text -> Excerpts.between(text, start, end));
  }

  /** Hugo's themes name a page or a file from the site's root, its content or its examples. */
  private static Inclusion hugo(Found found) {
    String target = found.group(1);
    List<String> paths =
        Stream.of("", "content/", "includes/", "examples/", "static/")
            .flatMap(base -> Stream.of(base + target, base + target + ".md"))
            .flatMap(path -> found.file().fromFoldersAbove(path).stream())
            .toList();
    Inclusion whole = Inclusion.of(target, paths);
    return found.group(2).matches(".*code=\"?true.*")
        ? whole.asCode(attribute(found.group(2), "lang"))
        : markdownOrCode(whole);
  }

  private static Inclusion markdownOrCode(Inclusion whole) {
    return ProgrammingLanguages.ofPath(whole.target()).matches("mdx?|markdown|html|")
        ? whole
        : whole.asCode(null);
  }

  static @Nullable String attribute(String attributes, String name) {
    Matcher value = Pattern.compile("\\b" + name + "=\\{?([\"'])(.*?)\\1").matcher(attributes);
    return value.find() ? value.group(2) : null;
  }
}
