package dev.blz.activities.projects.python;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.library.source.Origin;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A package with what is asked of it, as a manifest or a lock file gives it.
 *
 * @param specifier such as {@code >=2,<3}, or an empty string
 * @param marker the condition on the environment, or an empty string
 * @param elsewhere why it is not read, if it comes from no index
 */
record PythonRequirement(
    String name, String specifier, String marker, DependencyUse use, @Nullable String elsewhere) {
  private static final Pattern PEP_508 =
      Pattern.compile(
          "([A-Za-z0-9][\\w.-]*+)\\s*+(?:\\[[^]]*+])?\\s*+(?:@\\s*+(\\S++)|\\(?([<>=!~][^;()]*+)\\)?)?\\s*+(?:;(.*))?");
  private static final Pattern PIN = Pattern.compile("===?v?(\\d[\\w.!+]*+)");

  PythonRequirement {
    name = Origin.Kind.PYPI.normalizeName(name);
    specifier = specifier.replaceAll("\\s", "");
  }

  static Optional<PythonRequirement> parse(String text, DependencyUse use) {
    return Optional.of(PEP_508.matcher(text.strip()))
        .filter(Matcher::matches)
        .map(
            parts ->
                new PythonRequirement(
                    parts.group(1),
                    requireNonNullElse(parts.group(3), ""),
                    requireNonNullElse(parts.group(4), ""),
                    use,
                    parts.group(2) == null ? null : reasonFor(parts.group(2))));
  }

  static String reasonFor(String location) {
    return location.matches("(?!file:)[\\w+]++://.*|git[+@].*")
        ? ProjectScan.GIT_DEPENDENCY
        : ProjectScan.PATH_DEPENDENCY;
  }

  /** Says why a table of a manifest or a lock file names no package in an index, if it does not. */
  static @Nullable String reasonFor(JsonNode table) {
    if (table.path("workspace").asBoolean()) {
      return ProjectScan.WORKSPACE_MEMBER;
    }
    Predicate<String> says = key -> table.has(key) || table.path("type").asText().equals(key);
    if (Stream.of("path", "directory", "editable", "virtual", "file").anyMatch(says)
        && !table.has("git")) {
      return ProjectScan.PATH_DEPENDENCY;
    }
    boolean isUrl =
        table.has("type")
            ? says.test("git") || table.path("type").asText().equals("url")
            : Stream.of("git", "url", "vcs", "archive").anyMatch(table::has);
    return isUrl ? ProjectScan.GIT_DEPENDENCY : null;
  }

  Optional<String> pinnedVersion() {
    return Stream.of(specifier.split(","))
        .map(PIN::matcher)
        .filter(Matcher::matches)
        .map(pin -> pin.group(1))
        .findFirst();
  }

  PythonRequirement withUse(DependencyUse other) {
    return new PythonRequirement(name, specifier, marker, other, elsewhere);
  }
}
