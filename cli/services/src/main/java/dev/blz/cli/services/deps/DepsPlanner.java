package dev.blz.cli.services.deps;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.blz.activities.projects.ProjectReader;
import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.project.RecordedProject;
import dev.blz.library.project.RecordedProjects;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which sources a project needs, and which sources no project needs any more. */
public record DepsPlanner(Library library, Settings settings) {

  /**
   * What a caller asks for. Null keeps what an earlier run chose.
   *
   * @param names of single packages; if there are any, no other package is added now
   */
  public record Request(
      @Nullable Boolean development, @Nullable Boolean transitive, List<String> names) {}

  /** A report, and the record to save once the plan is approved. */
  public record Planned(DepsReport report, RecordedProject record) {}

  public Planned plan(Path folder, Request request) {
    ProjectReader reader = new ProjectReader(settings);
    Path root = reader.findRoot(folder).orElseThrow(() -> noProject(folder));
    RecordedProject.Choice choice =
        merge(
            request,
            new RecordedProjects(settings.home())
                .at(root)
                .map(RecordedProject::choice)
                .orElse(RecordedProject.Choice.NONE));
    ProjectScan scan = scan(reader, root, choice);
    request.names().stream()
        .filter(name -> !offers(scan, name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new BlzException(
                  ErrorCode.NOT_FOUND,
                  "The project in " + root + " does not depend on '" + name + "'.",
                  "`blz deps --dry-run --dev --transitive` lists what it does.");
            });
    PackageAliases aliases = new PackageAliases(library);
    List<DepsReport.Item> items = new ArrayList<>();
    List<RecordedProject.Entry> entries = new ArrayList<>();
    for (List<ProjectScan.Found> uses : byTarget(scan, choice)) {
      DepsReport.Item item = itemOf(uses, aliases);
      entries.add(entryOf(item, uses));
      if (request.names().isEmpty()
          || uses.stream().anyMatch(use -> isAmong(use, request.names()))) {
        items.add(item);
      }
    }
    List<String> members = scan.members().stream().map(Path::toString).toList();
    return new Planned(
        new DepsReport(
            root.toString(),
            null,
            items,
            skippedIn(scan, choice, request),
            scan.notes().stream().distinct().toList()),
        new RecordedProject(root.toString(), members, choice, entries, scan.files().stamps()));
  }

  /**
   * The sources that {@code blz deps} added, and that no project whose folder still exists uses.
   */
  public List<String> unused() {
    Set<String> used =
        new RecordedProjects(settings.home())
            .all().stream()
                .filter(project -> Files.isDirectory(Path.of(project.folder())))
                .flatMap(project -> project.dependencies().stream())
                .map(RecordedProject.Entry::alias)
                .collect(toSet());
    return library.aliases().stream()
        .filter(alias -> !used.contains(alias))
        .filter(
            alias ->
                library
                    .find(alias)
                    .filter(source -> source.facts().recipe().origin().addedFor() != null)
                    .isPresent())
        .toList();
  }

  private static RecordedProject.Choice merge(Request request, RecordedProject.Choice before) {
    return new RecordedProject.Choice(
        before.direct() || request.names().isEmpty(),
        requireNonNullElse(request.development(), before.development()),
        requireNonNullElse(request.transitive(), before.transitive()),
        Stream.concat(before.names().stream(), request.names().stream()).distinct().toList());
  }

  /** A single package may be a dependency of a dependency, which takes a second look. */
  private static ProjectScan scan(ProjectReader reader, Path root, RecordedProject.Choice choice) {
    ProjectScan scan =
        reader.read(
            root,
            Stream.of(DependencyUse.values())
                .filter(use -> isWanted(use, choice))
                .collect(toSet()));
    return choice.names().stream().allMatch(name -> offers(scan, name))
        ? scan
        : reader.read(root, Set.of(DependencyUse.values()));
  }

  private static boolean offers(ProjectScan scan, String name) {
    return scan.found().stream().anyMatch(found -> isAmong(found, List.of(name)))
        || scan.skipped().stream()
            .anyMatch(skipped -> isAmong(skipped.requirement(), List.of(name)));
  }

  private static Collection<List<ProjectScan.Found>> byTarget(
      ProjectScan scan, RecordedProject.Choice choice) {
    // A name means the version that the project declares, not those that its dependencies bring.
    Set<String> declared =
        scan.found().stream()
            .filter(found -> found.requirement().use() != DependencyUse.TRANSITIVE)
            .map(found -> found.origin().location())
            .collect(toSet());
    return scan.found().stream()
        .filter(
            found ->
                isWanted(found.requirement().use(), choice)
                    || (isAmong(found, choice.names())
                        && (found.requirement().use() != DependencyUse.TRANSITIVE
                            || !declared.contains(found.origin().location()))))
        .sorted(Comparator.comparing(found -> found.requirement().use()))
        .collect(groupingBy(found -> found.origin().target(), TreeMap::new, Collectors.toList()))
        .values();
  }

  private static boolean isWanted(DependencyUse use, RecordedProject.Choice choice) {
    return choice.direct()
        && switch (use) {
          case DIRECT -> true;
          case DEVELOPMENT -> choice.development();
          case TRANSITIVE -> choice.transitive();
        };
  }

  private static boolean isAmong(ProjectScan.Found found, List<String> names) {
    return isAmong(found.requirement(), names)
        || names.stream()
            .anyMatch(
                name ->
                    RecordedProject.isNameOf(
                        found.origin().kind(), found.origin().location(), name));
  }

  private static boolean isAmong(Requirement requirement, List<String> names) {
    return names.stream()
        .anyMatch(name -> RecordedProject.isNameOf(requirement.kind(), requirement.name(), name));
  }

  private static DepsReport.Item itemOf(List<ProjectScan.Found> uses, PackageAliases aliases) {
    ProjectScan.Found first = uses.get(0);
    Origin origin =
        uses.stream()
            .map(ProjectScan.Found::origin)
            .filter(any -> any.installedCopy().isPresent())
            .findFirst()
            .orElse(first.origin());
    Optional<Source> source = aliases.existing(origin);
    return new DepsReport.Item(
        origin.location(),
        source.map(found -> found.facts().version()).orElse(origin.ref()),
        origin.target(),
        source.map(Source::alias).orElseGet(() -> aliases.unused(origin)),
        first.requirement().use(),
        first.assumption(),
        source.filter(found -> found.pages() > 0).isPresent()
            ? DepsReport.Status.UNCHANGED
            : DepsReport.Status.PENDING,
        null,
        List.of(),
        origin);
  }

  private static RecordedProject.Entry entryOf(DepsReport.Item item, List<ProjectScan.Found> uses) {
    List<Requirement> requirements = uses.stream().map(ProjectScan.Found::requirement).toList();
    return new RecordedProject.Entry(
        item.alias(),
        item.origin().kind(),
        Stream.concat(Stream.of(item.name()), requirements.stream().map(Requirement::name))
            .distinct()
            .toList(),
        requirements.stream()
            .filter(each -> each.use() != DependencyUse.TRANSITIVE)
            .map(each -> each.folder().toString())
            .distinct()
            .toList(),
        item.assumed() != null && item.origin().installedCopy().isEmpty());
  }

  private static List<DepsReport.Skipped> skippedIn(
      ProjectScan scan, RecordedProject.Choice choice, Request request) {
    return scan.skipped().stream()
        .filter(
            each ->
                request.names().isEmpty()
                    ? isWanted(each.requirement().use(), choice)
                    : isAmong(each.requirement(), request.names()))
        .map(each -> new DepsReport.Skipped(each.requirement().name(), each.reason()))
        .distinct()
        .toList();
  }

  private static BlzException noProject(Path folder) {
    return new BlzException(
        ErrorCode.NOT_FOUND,
        "There is no project in or above " + folder + ".",
        "Run it where there is a package.json, pyproject.toml, requirements.txt, pom.xml, build.gradle, Cargo.toml or go.mod.");
  }
}
