package dev.blz.activities.projects;

import dev.blz.activities.projects.cargo.CargoProject;
import dev.blz.activities.projects.go.GoProject;
import dev.blz.activities.projects.javascript.JavaScriptProject;
import dev.blz.activities.projects.jvm.GradleProject;
import dev.blz.activities.projects.jvm.MavenProject;
import dev.blz.activities.projects.python.PythonProject;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.project.RecordedProjects;
import dev.blz.library.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the dependencies of the project that a folder belongs to. It runs none of its code. */
public record ProjectReader(Settings settings) {
  private static final List<Ecosystem> ECOSYSTEMS =
      List.of(
          new JavaScriptProject(),
          new PythonProject(),
          new MavenProject(),
          new GradleProject(),
          new CargoProject(),
          new GoProject());
  private static final int MAX_PART_DEPTH = 2;
  private static final Pattern NO_PART =
      Pattern.compile(
          "(?i)(?:.*/)?(?:examples?|samples?|demos?|docs?|tests?|e2e|fixtures?|testdata|templates?|bench\\w*|third.?party|scripts|tools)(?:/.*)?");

  /**
   * The nearest folder with a manifest, or the workspace of which that is a member. A repository
   * with no manifest at its root is one project too.
   */
  public Optional<Path> findRoot(Path start) {
    List<Path> folders = RecordedProjects.foldersAbove(UncheckedIo.get(start::toRealPath));
    Path root = null;
    for (Path folder : folders) {
      if (root == null ? hasManifest(folder) : includes(folder, root)) {
        root = folder;
      }
    }
    return Optional.ofNullable(root)
        .or(
            () ->
                folders.stream()
                    .filter(
                        folder ->
                            Files.exists(folder.resolve(".git")) && !partsOf(folder).isEmpty())
                    .findFirst());
  }

  /** Where the root is no project of an ecosystem, its parts may be, such as {@code frontend}. */
  public ProjectScan read(Path root, Set<DependencyUse> wanted) {
    ProjectScan scan = new ProjectScan(settings, root, wanted);
    List<Path> parts = partsOf(root);
    for (Ecosystem ecosystem : ECOSYSTEMS) {
      Set<Path> covered = new HashSet<>();
      for (Path folder : ecosystem.isProject(root) ? List.of(root) : parts) {
        if (ecosystem.isProject(folder) && !covered.contains(folder)) {
          List<Path> members = ecosystem.members(folder, scan.files());
          covered.addAll(members);
          scan.addMembers(members);
          ecosystem.read(folder, members, scan);
        }
      }
    }
    return scan;
  }

  private static boolean hasManifest(Path folder) {
    return ECOSYSTEMS.stream().anyMatch(ecosystem -> ecosystem.isProject(folder));
  }

  private static boolean includes(Path workspace, Path member) {
    return ECOSYSTEMS.stream()
        .anyMatch(
            ecosystem ->
                ecosystem.isProject(workspace)
                    && ecosystem.members(workspace, new ManifestFiles()).contains(member));
  }

  private static List<Path> partsOf(Path root) {
    return Subfolders.of(root, MAX_PART_DEPTH).stream()
        .filter(
            folder ->
                !NO_PART.matcher(root.relativize(folder).toString()).matches()
                    && hasManifest(folder))
        .toList();
  }
}
