package dev.blz.activities.convert.formats.asciidoc;

import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.Includes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the {@code include-code::Name[]} of Spring's manuals as plain includes. It stands for
 * that class in each language, in a folder that is named after the section.
 */
final class SpringCodeIncludes {
  private static final Pattern MACRO =
      Pattern.compile("include-code::(\\./)?([^\\[\\s]++)\\[(.*)]");
  private static final Pattern ID = Pattern.compile("\\[[\\[#]([^\\s,\\]]++).*]");
  private static final Pattern HEADING = Pattern.compile("(={1,6}) ++(\\S.*)");
  private static final List<String> LANGUAGES = List.of("java", "kotlin", "groovy", "xml");

  private final DocumentAttributes attributes;
  private final AntoraComponent antora;
  private final Includes includes;
  private String pendingId = "";
  private String sectionId = "";

  SpringCodeIncludes(DocumentAttributes attributes, AntoraComponent antora, Includes includes) {
    this.attributes = attributes;
    this.antora = antora;
    this.includes = includes;
  }

  /** Takes each line outside code, and returns the lines that replace it if it is the macro. */
  Optional<List<String>> rewrite(String line, IncludedFile from) {
    trackSection(line);
    Matcher macro = MACRO.matcher(line);
    if (!macro.matches()) {
      return Optional.empty();
    }
    String pageFolder =
        macro.group(1) == null
            ? ""
            : IncludedFile.folderOf(includes.page().path().replaceFirst(".*?/pages/", ""));
    String folder = (pageFolder + "/" + sectionId.replace('.', '/')).replace("-", "");
    List<String> lines = new ArrayList<>();
    for (String language : LANGUAGES) {
      String file =
          IncludedFile.join(folder, macro.group(2)) + "." + language.replace("kotlin", "kt");
      attributes
          .get("include-" + language)
          .map(root -> root + "/" + file)
          .filter(target -> includes.project().read(antora.pathOf(target, from)).isPresent())
          .ifPresent(
              target ->
                  lines.addAll(
                      List.of(
                          "[source," + language + "]",
                          "----",
                          "include::" + target + "[" + macro.group(3) + "]",
                          "----")));
    }
    return Optional.of(lines.isEmpty() ? List.of(includes.markUnresolved(macro.group(2))) : lines);
  }

  private void trackSection(String line) {
    Matcher id = ID.matcher(line);
    Matcher heading = HEADING.matcher(line);
    if (id.matches()) {
      pendingId = attributes.substitute(id.group(1));
    } else if (!line.isEmpty() && !line.startsWith("[")) {
      if (heading.matches()) {
        boolean generated = pendingId.isEmpty() && heading.group(1).length() > 1;
        sectionId =
            generated ? heading.group(2).toLowerCase(Locale.ROOT).replaceAll("\\W", "") : pendingId;
      }
      pendingId = "";
    }
  }
}
