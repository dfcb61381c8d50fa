package dev.blz.activities.projects.python;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each requirement the version in the lock file, else its pin, else the installed one.
 *
 * @param own the names of the workspace's own packages
 */
record PythonVersions(
    List<PythonRequirement> locked,
    VirtualEnvironment environment,
    Set<String> own,
    ProjectScan scan) {

  void addAll(Path member, List<PythonRequirement> requirements) {
    requirements.stream()
        .collect(groupingBy(PythonRequirement::name, TreeMap::new, Collectors.toList()))
        .forEach((name, declared) -> add(member, name, declared));
  }

  private void add(Path member, String name, List<PythonRequirement> declared) {
    DependencyUse use = Collections.min(declared.stream().map(PythonRequirement::use).toList());
    Requirement requirement = new Requirement(Origin.Kind.PYPI, name, use, member);
    List<PythonRequirement> pins = locked.stream().filter(pin -> pin.name().equals(name)).toList();
    Optional<String> elsewhere =
        Stream.concat(declared.stream(), pins.stream())
            .flatMap(each -> Stream.ofNullable(each.elsewhere()))
            .findFirst();
    List<PythonRequirement> applicable = declared.stream().filter(this::applies).toList();
    if (own.contains(name) || elsewhere.isPresent()) {
      scan.skip(requirement, own.contains(name) ? ProjectScan.WORKSPACE_MEMBER : elsewhere.get());
    } else if (applicable.isEmpty() && environment.versionOf(name).isEmpty()) {
      scan.skip(requirement, "only for another platform or version of Python");
    } else {
      scan.add(
          requirement,
          pinned(name, pins.isEmpty() ? applicable : pins)
              .or(() -> installed(name))
              .orElseGet(() -> newest(name, applicable)));
    }
  }

  /**
   * Where the pins differ by environment, the installed one is best, then the highest that applies.
   */
  private Optional<ChosenVersion> pinned(String name, List<PythonRequirement> pins) {
    Function<PythonRequirement, String> version = pin -> pin.pinnedVersion().orElseThrow();
    Predicate<PythonRequirement> isInstalled =
        pin ->
            environment
                .versionOf(name)
                .filter(found -> EnvironmentMarker.compareVersions(found, version.apply(pin)) == 0)
                .isPresent();
    return pins.stream()
        .filter(pin -> pin.pinnedVersion().isPresent())
        .max(
            Comparator.comparing(isInstalled::test)
                .thenComparing(this::applies)
                .thenComparing(version, EnvironmentMarker::compareVersions))
        .map(
            pin ->
                ChosenVersion.locked(name, version.apply(pin))
                    .at(environment.folderOf(name).filter(any -> isInstalled.test(pin))));
  }

  private Optional<ChosenVersion> installed(String name) {
    Optional<Path> folder = environment.folderOf(name);
    folder.ifPresent(found -> scan.files().watch(found.resolve("METADATA")));
    return environment
        .versionOf(name)
        .map(version -> ChosenVersion.installed(name, version).at(folder));
  }

  private static ChosenVersion newest(String name, List<PythonRequirement> requirements) {
    String range =
        requirements.stream()
            .map(PythonRequirement::specifier)
            .filter(text -> !text.isEmpty())
            .distinct()
            .collect(joining(","));
    return ChosenVersion.newest(name, range.isEmpty() ? null : range, range);
  }

  private boolean applies(PythonRequirement requirement) {
    return EnvironmentMarker.holds(requirement.marker(), environment.python());
  }
}
