package dev.blz.activities.projects.javascript;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.projects.scan.ChosenVersion;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.activities.sources.npm.NodeModules;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads each {@code package.json} of a workspace, with the versions in its lock file. */
public final class JavaScriptProject implements Ecosystem {
  private static final String MANIFEST = "package.json";
  private static final List<String> LOCK_FILES =
      List.of(
          "npm-shrinkwrap.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock");
  private static final Pattern EXACT = Pattern.compile("[=v]?(\\d+\\.\\d+\\.\\d+[\\w.+-]*)");
  private static final Pattern PATH = Pattern.compile("(?:file|link|portal):.*|\\.{1,2}/.*|~?/.*");
  private static final Pattern REMOTE =
      Pattern.compile("(?!catalog:|patch:)(?:[\\w+]++:.*|[\\w.-]++/.*)");

  @Override
  public List<String> manifests() {
    return List.of(MANIFEST);
  }

  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    JsonNode workspaces = files.json(root.resolve(MANIFEST)).path("workspaces");
    JsonNode ofPnpm = files.yaml(root.resolve("pnpm-workspace.yaml")).path(0).path("packages");
    List<String> globs =
        Stream.of(workspaces.isArray() ? workspaces : workspaces.path("packages"), ofPnpm)
            .flatMap(list -> ManifestFiles.strings(list).stream())
            .toList();
    return Subfolders.workspace(root, globs, MANIFEST);
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    Optional<NodeLock> lock = lockOf(root, scan);
    Set<String> memberNames =
        members.stream()
            .map(member -> scan.files().json(member.resolve(MANIFEST)).path("name").asText())
            .collect(toSet());
    for (Path member : members) {
      JsonNode manifest = scan.files().json(member.resolve(MANIFEST));
      for (String section :
          List.of("dependencies", "optionalDependencies", "peerDependencies", "devDependencies")) {
        for (Map.Entry<String, JsonNode> declared : manifest.path(section).properties()) {
          String name = declared.getKey();
          // A library names the version of a peer that it is built against among its development
          // needs.
          boolean isPeer = section.startsWith("peer");
          String range =
              (isPeer ? manifest.path("devDependencies").path(name) : declared.getValue())
                  .asText(declared.getValue().asText());
          var use = section.startsWith("dev") ? DependencyUse.DEVELOPMENT : DependencyUse.DIRECT;
          Requirement requirement = new Requirement(Origin.Kind.NPM, name, use, member);
          Optional<NodeLock.Entry> locked =
              lock.flatMap(file -> file.find(root.relativize(member).toString(), name, range));
          if (memberNames.contains(name)
              && locked.filter(entry -> EXACT.matcher(entry.reference()).matches()).isEmpty()) {
            scan.skip(requirement, ProjectScan.WORKSPACE_MEMBER);
          } else if (!isPeer || lock.isEmpty() || locked.isPresent()) {
            add(
                requirement,
                locked.filter(any -> !isElsewhere(range)).orElse(NodeLock.Entry.of(name, range)),
                scan);
          }
        }
      }
    }
    lock.filter(any -> scan.wantsTransitive()).ifPresent(file -> addTransitive(file, root, scan));
  }

  private static void addTransitive(NodeLock lock, Path root, ProjectScan scan) {
    Predicate<String> broughtIn = scan.broughtIn(Origin.Kind.NPM, lock.needs());
    lock.entries()
        .distinct()
        .filter(entry -> broughtIn.test(entry.name()) && EXACT.matcher(entry.reference()).matches())
        .forEach(
            entry ->
                add(
                    new Requirement(Origin.Kind.NPM, entry.name(), DependencyUse.TRANSITIVE, root),
                    entry,
                    scan));
  }

  private static boolean isElsewhere(String range) {
    return !range.startsWith("npm:")
        && (PATH.matcher(range).matches() || REMOTE.matcher(range).matches());
  }

  private static void add(Requirement requirement, NodeLock.Entry entry, ProjectScan scan) {
    String reference = entry.reference();
    Optional<Path> folder = NodeModules.find(requirement.folder(), requirement.name());
    Matcher exact = EXACT.matcher(reference);
    if (reference.startsWith("workspace:")) {
      scan.skip(requirement, ProjectScan.WORKSPACE_MEMBER);
    } else if (isElsewhere(reference)) {
      scan.skip(
          requirement,
          PATH.matcher(reference).matches()
              ? ProjectScan.PATH_DEPENDENCY
              : ProjectScan.GIT_DEPENDENCY);
    } else if (exact.matches()) {
      scan.add(requirement, ChosenVersion.locked(entry.name(), exact.group(1)).at(folder));
    } else {
      Path copy =
          folder.orElse(requirement.folder().resolve("node_modules").resolve(requirement.name()));
      JsonNode installed = scan.files().json(copy.resolve(MANIFEST)).path("version");
      String range = reference.matches("|\\*|latest|catalog:.*|patch:.*") ? null : reference;
      scan.add(
          requirement,
          installed.isTextual()
              ? ChosenVersion.installed(entry.name(), installed.asText()).at(folder)
              : ChosenVersion.newest(entry.name(), range, reference));
    }
  }

  /** Of several lock files, that of the project's package manager counts, or else the newest. */
  private static Optional<NodeLock> lockOf(Path root, ProjectScan scan) {
    ManifestFiles files = scan.files();
    String manager =
        files
            .json(root.resolve(MANIFEST))
            .path("packageManager")
            .asText("")
            .replaceFirst("@.*", "");
    List<Path> present = LOCK_FILES.stream().map(root::resolve).filter(files::watch).toList();
    Optional<Path> chosen =
        present.stream()
            .max(
                Comparator.<Path, Boolean>comparing(file -> managerOf(file).equals(manager))
                    .thenComparingLong(file -> file.toFile().lastModified()));
    if (present.size() > 1) {
      scan.note("There are several lock files, of which " + chosen.orElseThrow() + " was read.");
    } else if (present.isEmpty() && Files.exists(root.resolve("bun.lockb"))) {
      scan.note(
          "bun.lockb is binary and was not read; `bun install --save-text-lockfile` writes a bun.lock.");
    }
    return chosen.map(
        file ->
            switch (managerOf(file)) {
              case "pnpm" -> new PnpmLock(files.yaml(file));
              case "yarn" -> new YarnLock(files.text(file));
              case "bun" -> new BunLock(files.json(file));
              default -> new NpmLock(files.json(file));
            });
  }

  private static String managerOf(Path lockFile) {
    return lockFile.getFileName().toString().replaceFirst("[-.].*", "").replace("package", "npm");
  }
}
