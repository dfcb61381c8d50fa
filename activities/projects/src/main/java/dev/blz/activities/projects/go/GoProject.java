package dev.blz.activities.projects.go;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Reads {@code go.mod}, whose versions are those of the build. {@code go.sum} also lists unused
 * ones.
 */
public final class GoProject implements Ecosystem {
  private static final String MANIFEST = "go.mod";
  private static final String WORKSPACE = "go.work";

  @Override
  public List<String> manifests() {
    return List.of(MANIFEST, WORKSPACE);
  }

  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    List<String> used =
        GoModFile.parse(files.text(root.resolve(WORKSPACE)))
            .all("use")
            .map(use -> use.words().get(0))
            .toList();
    return Subfolders.workspace(root, used, MANIFEST);
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    Map<Path, GoModFile> modules = new LinkedHashMap<>();
    members.forEach(
        member ->
            modules.put(member, GoModFile.parse(scan.files().text(member.resolve(MANIFEST)))));
    List<GoModFile> files =
        Stream.concat(
                Stream.of(GoModFile.parse(scan.files().text(root.resolve(WORKSPACE)))),
                modules.values().stream())
            .toList();
    Set<String> own =
        files.stream()
            .flatMap(file -> file.all("module"))
            .map(module -> module.words().get(0))
            .collect(toSet());
    // A workspace builds with the highest version that any of its modules requires.
    Map<String, String> highest = new HashMap<>();
    BinaryOperator<String> higher =
        BinaryOperator.maxBy(
            Comparator.comparing(version -> SourceFile.withPaddedNumbers(version) + "~"));
    modules.forEach(
        (member, file) ->
            requirementsOf(file, member)
                .forEach(each -> highest.merge(each.words().get(0), each.words().get(1), higher)));
    modules.forEach(
        (member, file) -> {
          for (GoModFile.Directive required : requirementsOf(file, member)) {
            String name = required.words().get(0);
            String version = requireNonNull(highest.get(name));
            var requirement =
                new Requirement(
                    Origin.Kind.GO,
                    name,
                    required.indirect() ? DependencyUse.TRANSITIVE : DependencyUse.DIRECT,
                    member);
            List<String> used =
                files.stream()
                    .flatMap(any -> any.replacementOf(name, version).stream())
                    .findFirst()
                    .orElse(List.of(name, version));
            if (own.contains(name) || used.size() < 2) {
              scan.skip(
                  requirement,
                  own.contains(name) ? ProjectScan.WORKSPACE_MEMBER : ProjectScan.PATH_DEPENDENCY);
            } else {
              Optional<Path> vendored =
                  Optional.of(root.resolve("vendor").resolve(name)).filter(Files::isDirectory);
              scan.add(requirement, ChosenVersion.locked(used.get(0), used.get(1)).at(vendored));
            }
          }
        });
  }

  private static List<GoModFile.Directive> requirementsOf(GoModFile file, Path member) {
    List<GoModFile.Directive> required = file.all("require").toList();
    for (GoModFile.Directive each : required) {
      if (each.words().size() != 2) {
        throw ManifestFiles.unreadable(
            member.resolve(MANIFEST),
            "'" + String.join(" ", each.words()) + "' is not a module and a version");
      }
    }
    return required;
  }
}
