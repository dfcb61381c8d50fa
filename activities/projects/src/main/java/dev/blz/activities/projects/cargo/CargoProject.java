package dev.blz.activities.projects.cargo;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.activities.sources.cargo.CargoCache;
import dev.blz.activities.sources.cargo.CratePackage;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads each {@code Cargo.toml} of a workspace, with the versions in its {@code Cargo.lock}. */
public final class CargoProject implements Ecosystem {
  private static final String MANIFEST = "Cargo.toml";
  private static final Pattern WHOLE_VERSION =
      Pattern.compile("([=^~]?) *(\\d+\\.\\d+\\.\\d+[\\w.+-]*)");

  @Override
  public List<String> manifests() {
    return List.of(MANIFEST);
  }

  /** A path dependency inside the workspace is a member, even if it is not listed. */
  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    JsonNode manifest = files.toml(root.resolve(MANIFEST));
    List<String> globs = new ArrayList<>(ManifestFiles.strings(manifest.at("/workspace/members")));
    if (manifest.has("workspace")) {
      manifest.path("dependencies").findValuesAsText("path").stream()
          .filter(path -> !path.startsWith(".."))
          .forEach(globs::add);
    }
    ManifestFiles.strings(manifest.at("/workspace/exclude")).forEach(path -> globs.add("!" + path));
    return Subfolders.workspace(root, globs, MANIFEST);
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    JsonNode shared = scan.files().toml(root.resolve(MANIFEST)).at("/workspace/dependencies");
    List<JsonNode> locked =
        scan.files().toml(root.resolve("Cargo.lock")).path("package").valueStream().toList();
    Set<String> own =
        members.stream()
            .map(member -> scan.files().toml(member.resolve(MANIFEST)).at("/package/name").asText())
            .collect(toSet());
    for (Path member : members) {
      JsonNode manifest = scan.files().toml(member.resolve(MANIFEST));
      for (JsonNode table :
          Stream.concat(Stream.of(manifest), manifest.path("target").valueStream()).toList()) {
        for (String section : List.of("dependencies", "dev-dependencies", "build-dependencies")) {
          for (Map.Entry<String, JsonNode> entry : table.path(section).properties()) {
            JsonNode declared =
                entry.getValue().path("workspace").asBoolean()
                    ? shared.path(entry.getKey())
                    : entry.getValue();
            var use =
                section.equals("dependencies") ? DependencyUse.DIRECT : DependencyUse.DEVELOPMENT;
            Requirement requirement =
                new Requirement(Origin.Kind.CRATE, entry.getKey(), use, member);
            String name = declared.path("package").asText(entry.getKey());
            if (declared.has("path")) {
              scan.skip(
                  requirement,
                  own.contains(name) ? ProjectScan.WORKSPACE_MEMBER : ProjectScan.PATH_DEPENDENCY);
            } else if (declared.has("git")) {
              scan.skip(requirement, ProjectScan.GIT_DEPENDENCY);
            } else {
              String range = declared.path("version").asText(declared.asText("")).strip();
              lockedFor(manifest.at("/package/name").asText(), name, range, locked)
                  .ifPresentOrElse(
                      found -> addLocked(requirement, found, root, scan),
                      () -> addUnlocked(requirement, name, range, declared, scan));
            }
          }
        }
      }
    }
    if (scan.wantsTransitive()) {
      addTransitive(locked, root, scan);
    }
  }

  private static void addTransitive(List<JsonNode> locked, Path root, ProjectScan scan) {
    Map<String, List<String>> needs = new HashMap<>();
    for (JsonNode entry : locked) {
      ManifestFiles.strings(entry.path("dependencies"))
          .forEach(
              needed ->
                  needs
                      .computeIfAbsent(entry.path("name").asText(), name -> new ArrayList<>())
                      .add(needed.split(" ", 2)[0]));
    }
    Predicate<String> broughtIn = scan.broughtIn(Origin.Kind.CRATE, needs);
    locked.stream()
        .filter(entry -> entry.has("source") && broughtIn.test(entry.path("name").asText()))
        .forEach(
            entry ->
                addLocked(
                    new Requirement(
                        Origin.Kind.CRATE,
                        entry.path("name").asText(),
                        DependencyUse.TRANSITIVE,
                        root),
                    entry,
                    root,
                    scan));
  }

  /** Where a crate is locked at several versions, the entry of its user says which it has. */
  private static Optional<JsonNode> lockedFor(
      String user, String name, String range, List<JsonNode> locked) {
    List<String> used =
        locked.stream()
            .filter(entry -> entry.path("name").asText().equals(user) && !entry.has("source"))
            .flatMap(entry -> ManifestFiles.strings(entry.path("dependencies")).stream())
            .map(text -> text.replaceFirst(" \\(.*", ""))
            .toList();
    Function<JsonNode, String> version = entry -> entry.path("version").asText();
    return locked.stream()
        .filter(entry -> entry.path("name").asText().equals(name))
        .max(
            Comparator.<JsonNode, Boolean>comparing(
                    entry -> used.contains(name + " " + version.apply(entry)))
                .thenComparing(
                    entry ->
                        CratePackage.compatiblePart(version.apply(entry))
                            .equals(CratePackage.compatiblePart(range))));
  }

  private static void addLocked(
      Requirement requirement, JsonNode entry, Path root, ProjectScan scan) {
    String name = entry.path("name").asText();
    String version = entry.path("version").asText();
    String source = entry.path("source").asText("");
    Optional<Path> vendored =
        Stream.of(name + "-" + version, name)
            .map(root.resolve("vendor")::resolve)
            .filter(Files::isDirectory)
            .findFirst();
    if (source.isEmpty() || source.startsWith("git+")) {
      scan.skip(
          requirement, source.isEmpty() ? ProjectScan.PATH_DEPENDENCY : ProjectScan.GIT_DEPENDENCY);
    } else if (!source.contains("/rust-lang/")
        && vendored.isEmpty()
        && new CargoCache(scan.settings()).find(name, version).isEmpty()) {
      // The default registry may have a stranger's crate of that name.
      scan.skip(requirement, "from another registry and not downloaded; run `cargo fetch` first");
    } else {
      scan.add(requirement, ChosenVersion.locked(name, version).at(vendored));
    }
  }

  private static void addUnlocked(
      Requirement requirement, String name, String range, JsonNode declared, ProjectScan scan) {
    Matcher whole = WHOLE_VERSION.matcher(range);
    if (declared.has("registry")) {
      scan.skip(requirement, "from another registry and not locked; run `cargo fetch` first");
    } else if (!whole.matches()) {
      scan.add(
          requirement,
          ChosenVersion.newest(name, CratePackage.compatiblePart(range).orElse(null), range));
    } else if (whole.group(1).equals("=")) {
      scan.add(requirement, ChosenVersion.locked(name, whole.group(2)));
    } else {
      scan.add(
          requirement,
          new ChosenVersion(
              name, whole.group(2), "not locked; assumed the lowest that fits " + range, null));
    }
  }
}
