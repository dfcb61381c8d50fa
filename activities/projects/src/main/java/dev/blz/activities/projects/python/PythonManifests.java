package dev.blz.activities.projects.python;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what a Python project declares, in every file where it may do so. */
record PythonManifests(Path folder, ProjectScan scan) {
  private static final Pattern FOR_DEVELOPMENT =
      Pattern.compile(
          "(?i).*(?<![a-z])(?:dev\\w*|test\\w*|docs?|lint\\w*|typing|mypy|ci|local|bench\\w*|build|all)(?![a-z]).*");
  private static final Pattern INSTALL_REQUIRES =
      Pattern.compile("(?m)^install_requires *=(.*+(?:\\n[ \\t].*+)*+)");
  private static final Pattern POETRY_RANGE = Pattern.compile("([\\^~])(\\d++(?:\\.\\d++)*+)");

  /** A transitive one only pins a version. */
  List<PythonRequirement> requirements() {
    JsonNode pyproject = scan.files().toml(folder.resolve("pyproject.toml"));
    JsonNode poetry = pyproject.at("/tool/poetry");
    JsonNode pipfile = scan.files().toml(folder.resolve("Pipfile"));
    List<PythonRequirement> all =
        new ArrayList<>(listed(pyproject.at("/project/dependencies"), DependencyUse.DIRECT));
    pyproject
        .at("/project/optional-dependencies")
        .properties()
        .forEach(extra -> all.addAll(listed(extra.getValue(), useOf(extra.getKey()))));
    pyproject
        .path("dependency-groups")
        .forEach(group -> all.addAll(listed(group, DependencyUse.DEVELOPMENT)));
    pyproject
        .at("/tool/pdm/dev-dependencies")
        .forEach(group -> all.addAll(listed(group, DependencyUse.DEVELOPMENT)));
    all.addAll(listed(pyproject.at("/tool/uv/dev-dependencies"), DependencyUse.DEVELOPMENT));
    all.replaceAll(requirement -> withSource(requirement, pyproject.at("/tool/uv/sources")));
    all.addAll(tabled(poetry.path("dependencies"), DependencyUse.DIRECT));
    all.addAll(tabled(poetry.path("dev-dependencies"), DependencyUse.DEVELOPMENT));
    poetry
        .path("group")
        .forEach(
            group -> all.addAll(tabled(group.path("dependencies"), DependencyUse.DEVELOPMENT)));
    all.addAll(tabled(pipfile.path("packages"), DependencyUse.DIRECT));
    all.addAll(tabled(pipfile.path("dev-packages"), DependencyUse.DEVELOPMENT));
    INSTALL_REQUIRES
        .matcher(scan.files().text(folder.resolve("setup.cfg")))
        .results()
        .flatMap(list -> list.group(1).lines())
        .forEach(line -> PythonRequirement.parse(line, DependencyUse.DIRECT).ifPresent(all::add));
    all.addAll(inRequirementsFiles());
    return all;
  }

  private List<PythonRequirement> inRequirementsFiles() {
    RequirementsFile reader = new RequirementsFile(scan);
    Stream<Path> inFolder =
        Files.isDirectory(folder.resolve("requirements"))
            ? OptionalFiles.list(folder.resolve("requirements")).stream()
            : Stream.empty();
    Function<Path, DependencyUse> use = file -> useOf(file.getFileName().toString());
    Stream.concat(OptionalFiles.list(folder).stream(), inFolder)
        .filter(
            file ->
                folder.relativize(file).toString().matches("(?i).*requirements.*\\.(?:txt|in)")
                    && Files.isRegularFile(file))
        .sorted(Comparator.comparing(use))
        .forEach(file -> reader.read(file, use.apply(file)));
    return reader.requirements();
  }

  private static DependencyUse useOf(String groupOrFile) {
    return FOR_DEVELOPMENT.matcher(groupOrFile).matches()
        ? DependencyUse.DEVELOPMENT
        : DependencyUse.DIRECT;
  }

  private static List<PythonRequirement> listed(JsonNode array, DependencyUse use) {
    return ManifestFiles.strings(array).stream()
        .flatMap(text -> PythonRequirement.parse(text, use).stream())
        .toList();
  }

  private static PythonRequirement withSource(PythonRequirement requirement, JsonNode sources) {
    return sources
        .propertyStream()
        .filter(
            source -> Origin.Kind.PYPI.normalizeName(source.getKey()).equals(requirement.name()))
        .map(
            source ->
                new PythonRequirement(
                    requirement.name(),
                    requirement.specifier(),
                    requirement.marker(),
                    requirement.use(),
                    PythonRequirement.reasonFor(source.getValue())))
        .findFirst()
        .orElse(requirement);
  }

  /** Poetry and Pipenv map each name to a constraint, or to a table with one. */
  private static List<PythonRequirement> tabled(JsonNode table, DependencyUse use) {
    return table
        .propertyStream()
        .filter(entry -> !entry.getKey().equals("python"))
        .map(
            entry -> {
              JsonNode value = entry.getValue();
              String specifier =
                  specifierOf(value.path("version").asText(value.asText("")).strip());
              return new PythonRequirement(
                  entry.getKey(),
                  specifier,
                  value.path("markers").asText(""),
                  use,
                  PythonRequirement.reasonFor(value));
            })
        .toList();
  }

  private static String specifierOf(String constraint) {
    Matcher range = POETRY_RANGE.matcher(constraint);
    if (range.matches()) {
      String kept =
          range.group(1).equals("~") || range.group(2).startsWith("0.")
              ? "^(\\d+(?:\\.\\d+)?).*"
              : "^(\\d+).*";
      return ">=" + range.group(2) + ",==" + range.group(2).replaceFirst(kept, "$1.*");
    }
    return constraint.matches("\\d.*")
        ? "==" + constraint
        : constraint.matches("[<>=!~][^|]*") ? constraint : "";
  }
}
