package dev.blz.activities.projects.python;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads what each member of a Python workspace requires. */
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
    Set<String> own =
        members.stream()
            .map(
                member -> scan.files().toml(member.resolve(PYPROJECT)).at("/project/name").asText())
            .map(Origin.Kind.PYPI::normalizeName)
            .collect(toSet());
    PythonVersions versions =
        new PythonVersions(
            PythonLock.read(root, scan.files()), VirtualEnvironment.of(root, scan), own, scan);
    Map<Path, List<PythonRequirement>> declared = new LinkedHashMap<>();
    members.forEach(
        member -> declared.put(member, new PythonManifests(member, scan).requirements()));
    if (declared.values().stream().allMatch(List::isEmpty)) {
      declared.put(root, undeclared(root, versions, scan));
    }
    declared.forEach(versions::addAll);
    if (scan.wantsTransitive()) {
      versions.addAll(root, transitive(root, requireNonNull(declared.get(root)), versions, scan));
    }
  }

  /** A project that declares nothing is taken to want what it has locked or installed. */
  private static List<PythonRequirement> undeclared(
      Path root, PythonVersions versions, ProjectScan scan) {
    List<PythonRequirement> found = PythonLock.directInUvLock(root, scan.files());
    found = found.isEmpty() ? versions.locked() : found;
    found = found.isEmpty() ? versions.environment().asRequirements() : found;
    if (found.isEmpty() && Files.exists(root.resolve("setup.py"))) {
      scan.note(
          "setup.py is never run, so install the project into a virtual environment to have its dependencies found.");
    }
    return found;
  }

  /** Without a lock file, these are the installed packages that no requirements file has named. */
  private static List<PythonRequirement> transitive(
      Path root, List<PythonRequirement> declared, PythonVersions versions, ProjectScan scan) {
    Set<String> named = declared.stream().map(PythonRequirement::name).collect(toSet());
    Predicate<String> broughtIn =
        scan.broughtIn(Origin.Kind.PYPI, PythonLock.needs(root, scan.files()));
    Stream<PythonRequirement> all =
        versions.locked().isEmpty()
            ? versions.environment().asRequirements().stream()
                .filter(each -> !named.contains(each.name()))
            : versions.locked().stream().filter(each -> broughtIn.test(each.name()));
    return all.filter(each -> scan.wantsDevelopment() || each.use() != DependencyUse.DEVELOPMENT)
        .map(each -> each.withUse(DependencyUse.TRANSITIVE))
        .toList();
  }
}
