package dev.blz.activities.projects.python;

import static java.util.stream.Collectors.toSet;

import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The packages in a project's virtual environment.
 *
 * @param distributions the {@code .dist-info} folder of each, by its name
 */
record VirtualEnvironment(Optional<String> python, Map<String, Path> distributions) {
  private static final Pattern DIST_INFO = Pattern.compile("(.+?)-(\\d[^-]*)\\.dist-info");
  private static final Pattern PYTHON_VERSION =
      Pattern.compile("(?m)^(?:version(?:_info)? *= *)?(\\d++\\.\\d++(?:\\.\\d++)?)");
  private static final Pattern REQUIRES =
      Pattern.compile("(?m)^Requires-Dist: *+([\\w.-]++)(?!.*extra *==)");
  private static final Set<String> INSTALLERS = Set.of("pip", "setuptools", "wheel", "uv");

  /** The project's own environment comes before the one that the shell has activated. */
  static VirtualEnvironment of(Path root, ProjectScan scan) {
    Map<String, String> variables = scan.settings().environment();
    Optional<Path> folder =
        Stream.of(
                variables.get("UV_PROJECT_ENVIRONMENT"),
                ".venv",
                "venv",
                "env",
                variables.get("VIRTUAL_ENV"),
                variables.get("CONDA_PREFIX"))
            .filter(name -> name != null && !name.isEmpty())
            .map(root::resolve)
            .filter(candidate -> sitePackagesOf(candidate).isPresent())
            .findFirst();
    Map<String, Path> distributions = new TreeMap<>();
    for (Path entry :
        folder
            .flatMap(VirtualEnvironment::sitePackagesOf)
            .map(OptionalFiles::list)
            .orElse(List.of())) {
      Matcher name = DIST_INFO.matcher(entry.getFileName().toString());
      if (name.matches()) {
        distributions.put(Origin.Kind.PYPI.normalizeName(name.group(1)), entry);
      }
    }
    Optional<String> python =
        Stream.concat(
                folder.stream().map(found -> found.resolve("pyvenv.cfg")),
                Stream.of(root.resolve(".python-version")))
            .flatMap(file -> PYTHON_VERSION.matcher(Programs.readLog(file)).results())
            .map(version -> version.group(1))
            .findFirst();
    return new VirtualEnvironment(python, distributions);
  }

  private static Optional<Path> sitePackagesOf(Path folder) {
    Path lib = folder.resolve("lib");
    return (Files.isDirectory(lib) ? OptionalFiles.list(lib) : List.<Path>of())
        .stream()
            .map(python -> python.resolve("site-packages"))
            .filter(Files::isDirectory)
            .findFirst();
  }

  Optional<Path> folderOf(String name) {
    return Optional.ofNullable(distributions.get(name));
  }

  Optional<String> versionOf(String name) {
    return folderOf(name)
        .map(folder -> DIST_INFO.matcher(folder.getFileName().toString()).replaceFirst("$2"));
  }

  /** With no list of its own, a project is taken to want what no other installed package does. */
  List<PythonRequirement> asRequirements() {
    Set<String> needed =
        distributions.values().stream()
            .flatMap(
                folder -> REQUIRES.matcher(Programs.readLog(folder.resolve("METADATA"))).results())
            .map(line -> Origin.Kind.PYPI.normalizeName(line.group(1)))
            .collect(toSet());
    return distributions.entrySet().stream()
        .filter(entry -> !INSTALLERS.contains(entry.getKey()))
        .map(
            entry -> {
              String origin = Programs.readLog(entry.getValue().resolve("direct_url.json"));
              String elsewhere =
                  origin.contains("dir_info")
                      ? ProjectScan.PATH_DEPENDENCY
                      : origin.contains("vcs_info") ? ProjectScan.GIT_DEPENDENCY : null;
              var use =
                  needed.contains(entry.getKey()) ? DependencyUse.TRANSITIVE : DependencyUse.DIRECT;
              return new PythonRequirement(entry.getKey(), "", "", use, elsewhere);
            })
        .toList();
  }
}
