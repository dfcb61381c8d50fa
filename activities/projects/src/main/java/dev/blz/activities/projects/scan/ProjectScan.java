package dev.blz.activities.projects.scan;

import dev.blz.activities.sources.TargetParser;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been found in a project. Each ecosystem's reader adds to it. */
public final class ProjectScan {
  public static final String PATH_DEPENDENCY = "a path dependency; add its folder with `blz add`";
  public static final String GIT_DEPENDENCY =
      "a git or URL dependency; add its repository with `blz add`";
  public static final String WORKSPACE_MEMBER = "part of this workspace";

  private final Settings settings;
  private final Path root;
  private final boolean transitive;
  private final ManifestFiles files = new ManifestFiles();
  private final Set<Path> members = new LinkedHashSet<>();
  private final List<Found> found = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A requirement with its package. {@code origin} has been checked as a typed target is. */
  public record Found(Requirement requirement, Origin origin, @Nullable String assumption) {}

  /** A requirement whose package cannot be read. */
  public record Skipped(Requirement requirement, String reason) {}

  public ProjectScan(Settings settings, Path root, boolean transitive) {
    this.settings = settings;
    this.root = root;
    this.transitive = transitive;
  }

  public void add(Requirement requirement, ChosenVersion chosen) {
    if (requirement.use() == DependencyUse.TRANSITIVE && !transitive) {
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
    return transitive;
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
