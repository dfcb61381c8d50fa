package dev.blz.activities.projects.scan;

import dev.blz.activities.sources.TargetParser;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What has been found in a project. Each ecosystem's reader adds to it. */
public final class ProjectScan {
  public static final String PATH_DEPENDENCY = "a path dependency; add its folder with `blz add`";
  public static final String GIT_DEPENDENCY =
      "a git or URL dependency; add its repository with `blz add`";
  public static final String WORKSPACE_MEMBER = "part of this workspace";

  private final Settings settings;
  private final Path root;
  private final Set<DependencyUse> wanted;
  private final ManifestFiles files = new ManifestFiles();
  private final Set<Path> members = new LinkedHashSet<>();
  private final List<Found> found = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A requirement with its package. {@code origin} has been checked as a typed target is. */
  public record Found(Requirement requirement, Origin origin, @Nullable String assumption) {}

  /** A requirement whose package cannot be read. */
  public record Skipped(Requirement requirement, String reason) {}

  /**
   * {@code wanted} decides only which transitive dependencies are found, as the others cost
   * nothing.
   */
  public ProjectScan(Settings settings, Path root, Set<DependencyUse> wanted) {
    this.settings = settings;
    this.root = root;
    this.wanted = Set.copyOf(wanted);
  }

  public void add(Requirement requirement, ChosenVersion chosen) {
    if (requirement.use() == DependencyUse.TRANSITIVE && !wantsTransitive()) {
      return;
    }
    var addedFor =
        new Origin.AddedFor(
            root.toString(), chosen.installed() == null ? null : chosen.installed().toString());
    try {
      Origin origin =
          new Origin(requirement.kind(), chosen.name(), chosen.version(), List.of(), addedFor);
      found.add(new Found(requirement, TargetParser.revalidate(origin), chosen.assumption()));
    } catch (BlzException malformed) {
      skip(requirement, String.valueOf(malformed.getMessage()));
    }
  }

  public void skip(Requirement requirement, String reason) {
    skipped.add(new Skipped(requirement, reason));
  }

  /** Tells the user of something that the result may lack. */
  public void note(String sentence) {
    notes.add(sentence);
  }

  public void addMembers(List<Path> folders) {
    members.addAll(folders);
  }

  public Settings settings() {
    return settings;
  }

  public Path root() {
    return root;
  }

  /**
   * Finding the dependencies of dependencies may be slow, so it is done only when they are wanted.
   */
  public boolean wantsTransitive() {
    return wanted.contains(DependencyUse.TRANSITIVE);
  }

  public boolean wantsDevelopment() {
    return wanted.contains(DependencyUse.DEVELOPMENT);
  }

  /**
   * Tells which packages the wanted dependencies bring in, once those have been added.
   *
   * @param needs the names that each package depends on. If a lock file gives none, all count
   */
  public Predicate<String> broughtIn(Origin.Kind kind, Map<String, List<String>> needs) {
    Predicate<Requirement> isRoot =
        each -> each.kind() == kind && (each.use() == DependencyUse.DIRECT || wantsDevelopment());
    Deque<String> pending = new ArrayDeque<>();
    found.stream()
        .filter(each -> isRoot.test(each.requirement()))
        .forEach(each -> pending.add(each.origin().location()));
    skipped.stream()
        .filter(each -> isRoot.test(each.requirement()) && each.reason().equals(GIT_DEPENDENCY))
        .forEach(each -> pending.add(each.requirement().name()));
    Set<String> reached = new HashSet<>();
    while (!pending.isEmpty()) {
      needs.getOrDefault(pending.remove(), List.of()).stream()
          .filter(reached::add)
          .forEach(pending::add);
    }
    return wantsDevelopment() || needs.values().stream().allMatch(List::isEmpty)
        ? name -> true
        : reached::contains;
  }

  public ManifestFiles files() {
    return files;
  }

  public List<Path> members() {
    return List.copyOf(members);
  }

  public List<Found> found() {
    return List.copyOf(found);
  }

  public List<Skipped> skipped() {
    return List.copyOf(skipped);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }
}
