package dev.blz.activities.projects.jvm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.projects.jvm.GradleScript.Declaration;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.Ecosystem;
import dev.blz.activities.projects.scan.ManifestFiles;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.projects.scan.Subfolders;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.source.Origin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a Gradle build's lock files, its version catalogs and what its scripts spell out. */
public final class GradleProject implements Ecosystem {
  private static final int MAX_MEMBER_DEPTH = 4;
  private static final List<String> SCRIPTS = List.of("build.gradle", "build.gradle.kts");
  private static final List<String> SETTINGS = List.of("settings.gradle", "settings.gradle.kts");
  private static final Pattern LOCKED =
      Pattern.compile("(?m)^([^#:\\s]++:[^:\\s]++):([^=\\s]++)(?:=(.*))?");
  private static final Pattern PRODUCT_CONFIGURATION =
      Pattern.compile("(?i)(?!.*test).*(?:compile|runtime)classpath.*");
  private static final Pattern PREFIX_RANGE = Pattern.compile("((?:\\d++\\.)*?)(\\d{1,9})\\.\\+");

  @Override
  public List<String> manifests() {
    return Stream.of(SCRIPTS, SETTINGS, List.of("gradle.lockfile", "gradle/libs.versions.toml"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Path> members(Path root, ManifestFiles files) {
    Stream<Path> below =
        hasAny(root, SETTINGS) ? Subfolders.of(root, MAX_MEMBER_DEPTH).stream() : Stream.empty();
    return Stream.concat(
            Stream.of(root),
            below.filter(
                folder ->
                    hasAny(folder, SCRIPTS)
                        && !hasAny(folder, SETTINGS)
                        && !folder.endsWith("buildSrc")))
        .toList();
  }

  @Override
  public void read(Path root, List<Path> members, ProjectScan scan) {
    Map<Path, List<Declaration>> declared = declarationsOf(root, members, scan);
    boolean declaresNothing = hasNoLibraries(declared);
    try (EffectivePoms poms = new EffectivePoms(root, Map.of(), scan)) {
      GradlePlatforms platforms =
          new GradlePlatforms(declared.values().stream().flatMap(List::stream), poms);
      declared.forEach(
          (member, declarations) -> {
            Map<String, String> locked = addLocked(member, declaresNothing, scan);
            declarations.stream()
                .filter(each -> !each.isPlatform())
                .forEach(each -> add(member, each, locked, platforms, scan));
          });
    }
  }

  /**
   * Where the scripts take their libraries in a way that is not understood, the whole catalog
   * counts.
   */
  private static Map<Path, List<Declaration>> declarationsOf(
      Path root, List<Path> members, ProjectScan scan) {
    Map<String, VersionCatalog> catalogs = new TreeMap<>();
    for (Path file : listed(root.resolve("gradle"), ".versions.toml")) {
      catalogs.put(
          file.getFileName().toString().replace(".versions.toml", ""),
          new VersionCatalog(scan.files().toml(file)));
    }
    String shared =
        scan.files().text(root.resolve("gradle.properties")) + "\n" + scriptOf(root, scan);
    Map<Path, List<Declaration>> declared = new LinkedHashMap<>();
    for (Path member : members) {
      String script = scriptOf(member, scan);
      declared.put(
          member, new GradleScript(script, script + "\n" + shared, catalogs).declarations());
    }
    if (hasNoLibraries(declared)) {
      Stream<Declaration> all =
          catalogs.values().stream()
              .flatMap(VersionCatalog::libraries)
              .flatMap(text -> Declaration.parse(text, DependencyUse.DIRECT, false));
      declared.put(root, Stream.concat(requireNonNull(declared.get(root)).stream(), all).toList());
    }
    return declared;
  }

  private static boolean hasNoLibraries(Map<Path, List<Declaration>> declared) {
    return declared.values().stream().flatMap(List::stream).allMatch(Declaration::isPlatform);
  }

  /**
   * Adds the entries of a member's lock files, and returns their versions. A lock file does not say
   * which are direct, so they count as that only with {@code asDirect}.
   */
  private static Map<String, String> addLocked(Path member, boolean asDirect, ProjectScan scan) {
    Map<String, String> locked = new HashMap<>();
    List<Path> lockFiles =
        new ArrayList<>(listed(member.resolve("gradle/dependency-locks"), ".lockfile"));
    lockFiles.add(member.resolve("gradle.lockfile"));
    for (Path file : lockFiles) {
      for (MatchResult entry : LOCKED.matcher(scan.files().text(file)).results().toList()) {
        String configurations = requireNonNullElse(entry.group(3), file.getFileName().toString());
        boolean inProduct =
            Stream.of(configurations.split(",")).anyMatch(PRODUCT_CONFIGURATION.asMatchPredicate());
        locked.merge(
            entry.group(1), entry.group(2), (earlier, later) -> inProduct ? later : earlier);
        var use =
            !asDirect
                ? DependencyUse.TRANSITIVE
                : inProduct ? DependencyUse.DIRECT : DependencyUse.DEVELOPMENT;
        if (inProduct || asDirect || scan.wantsDevelopment()) {
          MavenProject.add(
              new Requirement(Origin.Kind.MAVEN, entry.group(1), use, member),
              entry.group(2),
              scan);
        }
      }
    }
    return locked;
  }

  private static void add(
      Path member,
      Declaration declared,
      Map<String, String> locked,
      GradlePlatforms platforms,
      ProjectScan scan) {
    Requirement requirement =
        new Requirement(Origin.Kind.MAVEN, declared.name(), declared.use(), member);
    Optional.ofNullable(locked.get(declared.name()))
        .or(
            () ->
                Optional.of(asMavenRange(declared.version())).filter(version -> !version.isEmpty()))
        .or(() -> platforms.versionOf(declared.name()))
        .ifPresentOrElse(
            version -> MavenProject.add(requirement, version, scan),
            () ->
                scan.skip(
                    requirement,
                    "only Gradle can tell its version; `gradle dependencies --write-locks` records it"));
  }

  private static String asMavenRange(String version) {
    Matcher prefix = PREFIX_RANGE.matcher(version);
    if (prefix.matches()) {
      int last = Integer.parseInt(prefix.group(2));
      return "[" + prefix.group(1) + last + "," + prefix.group(1) + (last + 1) + ")";
    }
    return version.matches("\\+|latest\\..*")
        ? "RELEASE"
        : version.replaceFirst("\\[$", ")").replaceFirst("^]", "(");
  }

  private static String scriptOf(Path folder, ProjectScan scan) {
    return SCRIPTS.stream()
        .map(name -> scan.files().text(folder.resolve(name)))
        .collect(joining("\n"));
  }

  private static boolean hasAny(Path folder, List<String> names) {
    return names.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  private static List<Path> listed(Path folder, String ending) {
    return Files.isDirectory(folder)
        ? OptionalFiles.list(folder).stream()
            .filter(file -> file.toString().endsWith(ending))
            .toList()
        : List.of();
  }
}
