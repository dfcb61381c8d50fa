package dev.blz.activities.projects.python;

import java.util.function.BiConsumer;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each requirement the version in the lock file, else its pin, else the installed one. */
public final class PythonProject implements Ecosystem {
  private static final String PYPROJECT = "pyproject.toml";

  @Override
  public List<String> manifests() {
    return List.of(
        PYPROJECT,
        "requirements.txt",
        "requirements.in",
        "requirements-dev.txt",
        "requirements/base.txt",
        "Pipfile",
        "Pipfile.lock",
        "uv.lock",
        "poetry.lock",
        "pylock.toml",
        "setup.py",
        ".venv/pyvenv.cfg",
        "venv/pyvenv.cfg");
  }

  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    JsonNode workspace = files.toml(root.resolve(PYPROJECT)).at("/tool/uv/workspace");
    Stream<String> excluded =
        ManifestFiles.strings(workspace.path("exclude")).stream().map("!"::concat);
    return Subfolders.workspace(
        root,
        Stream.concat(ManifestFiles.strings(workspace.path("members")).stream(), excluded).toList(),
        PYPROJECT);
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    VirtualEnvironment environment = VirtualEnvironment.of(root, scan);
    List<PythonRequirement> locked = PythonLock.read(root, scan.files());
    Map<Path, List<PythonRequirement>> declared = new LinkedHashMap<>();
    members.forEach(
        member ->
            declared.put(
                member, new ArrayList<>(new PythonManifests(member, scan).requirements())));
    List<PythonRequirement> ofRoot = requireNonNull(declared.get(root));
    if (declared.values().stream().allMatch(List::isEmpty)) {
      ofRoot.addAll(
          Stream.<Supplier<List<PythonRequirement>>>of(
                  () -> PythonLock.directInUvLock(root, scan.files()),
                  () -> locked,
                  environment::asRequirements)
              .map(Supplier::get)
              .filter(list -> !list.isEmpty())
              .findFirst()
              .orElse(List.of()));
      if (ofRoot.isEmpty() && Files.exists(root.resolve("setup.py"))) {
        scan.note(
            "setup.py is never run, so install the project into a virtual environment to have its dependencies found.");
      }
    }
    Set<String> own =
        members.stream()
            .map(
                member ->
                    Origin.Kind.PYPI.normalizeName(
                        scan.files().toml(member.resolve(PYPROJECT)).at("/project/name").asText()))
            .collect(toSet());
    BiConsumer<Path, List<PythonRequirement>> addAll =
        (member, requirements) -> {
          Map<String, List<PythonRequirement>> byName =
              requirements.stream().collect(groupingBy(PythonRequirement::name, TreeMap::new, Collectors.toList()));
          for (var same : byName.entrySet()) {
            String name = same.getKey();
            DependencyUse use = Collections.min(same.getValue().stream().map(PythonRequirement::use).toList());
            Requirement requirement = new Requirement(Origin.Kind.PYPI, name, use, member);
            if (own.contains(name)) {
              scan.skip(requirement, ProjectScan.WORKSPACE_MEMBER);
            } else {
              add(requirement, same.getValue(), locked.stream().filter(pin -> pin.name().equals(name)).toList(), environment, scan);
            }
          }
        };
    declared.forEach(addAll);
    if (scan.wantsTransitive()) {
      Predicate<String> broughtIn = scan.broughtIn(Origin.Kind.PYPI, PythonLock.needs(root, scan.files()));
      Set<String> pinnedInFiles = ofRoot.stream().map(PythonRequirement::name).collect(toSet());
      addAll.accept(
          root,
          (locked.isEmpty() ? environment.asRequirements() : locked)
              .stream()
                  .filter(each -> locked.isEmpty() ? !pinnedInFiles.contains(each.name()) : broughtIn.test(each.name()))
                  .filter(each -> scan.wantsDevelopment() || each.use() != DependencyUse.DEVELOPMENT)
                  .map(each -> each.withUse(DependencyUse.TRANSITIVE))
                  .toList());
    }
  }

  private static void add(
      Requirement requirement,
      List<PythonRequirement> declared,
      List<PythonRequirement> locked,
      VirtualEnvironment environment,
      ProjectScan scan) {
    String name = requirement.name();
    Predicate<PythonRequirement> applies =
        each -> EnvironmentMarker.holds(each.marker(), environment.python());
    Optional<String> installed = environment.versionOf(name);
    Optional<String> elsewhere =
        Stream.concat(declared.stream(), locked.stream())
            .flatMap(each -> Stream.ofNullable(each.elsewhere()))
            .findFirst();
    if (elsewhere.isPresent() || (installed.isEmpty() && declared.stream().noneMatch(applies))) {
      scan.skip(requirement, elsewhere.orElse("only for another platform or version of Python"));
      return;
    }
    // Where the pins differ by environment, the installed one is best, then the highest that
    // applies.
    Optional<String> pinned =
        (locked.isEmpty() ? declared : locked)
            .stream()
                .filter(
                    each ->
                        each.pinnedVersion().isPresent()
                            && (!locked.isEmpty() || applies.test(each)))
                .max(
                    Comparator.<PythonRequirement, Boolean>comparing(
                            each -> each.pinnedVersion().equals(installed))
                        .thenComparing(applies::test)
                        .thenComparing(
                            each -> each.pinnedVersion().orElseThrow(),
                            EnvironmentMarker::compareVersions))
                .flatMap(PythonRequirement::pinnedVersion);
    if (pinned.isPresent()) {
      boolean isInstalled =
          installed
              .filter(version -> EnvironmentMarker.compareVersions(version, pinned.get()) == 0)
              .isPresent();
      scan.add(
          requirement,
          ChosenVersion.locked(name, pinned.get())
              .at(environment.folderOf(name).filter(any -> isInstalled)));
    } else if (installed.isPresent()) {
      scan.files().watch(environment.folderOf(name).orElseThrow().resolve("METADATA"));
      scan.add(
          requirement,
          ChosenVersion.installed(name, installed.get()).at(environment.folderOf(name)));
    } else {
      String range =
          declared.stream()
              .filter(applies)
              .map(PythonRequirement::specifier)
              .filter(text -> !text.isEmpty())
              .distinct()
              .collect(joining(","));
      scan.add(requirement, ChosenVersion.newest(name, range.isEmpty() ? null : range, range));
    }
  }
}
