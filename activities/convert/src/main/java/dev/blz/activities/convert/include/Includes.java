package dev.blz.activities.convert.include;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.SafeText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Opens the files that one page includes, within a limit, and notes those that it cannot. */
public final class Includes {
  /** Charged for each include, so that many small ones reach the limit too. */
  private static final int OVERHEAD_CHARS = 1_000;

  private static final int MAX_NAMED = 3;

  /** How a file is to be read once it is open. */
  public enum Use {
    /** As code or data. It may be the including file itself. */
    LITERAL,
    /** As markup that may include more. */
    MARKUP,
    /** A part of it as markup, which may come from the including file itself. */
    MARKUP_EXCERPT
  }

  private final ProjectFiles project;
  private final IncludedFile page;
  private final Set<String> unresolved = new LinkedHashSet<>();
  private long remainingChars;

  /** {@code path} is the page's own file, and {@code maxChars} limits all that it includes. */
  public Includes(ProjectFiles project, String path, long maxChars) {
    this.project = project;
    this.page = new IncludedFile(path, "", null);
    this.remainingChars = maxChars;
  }

  /** For a page that has no files around it. */
  public static Includes none() {
    return new Includes(new ProjectFiles(FileTree.EMPTY), "", 0);
  }

  public ProjectFiles project() {
    return project;
  }

  public IncludedFile page() {
    return page;
  }

  /** Opens the first of the paths that exists, unless it closes a cycle or exceeds the limit. */
  public Optional<IncludedFile> open(IncludedFile from, List<String> paths, Use use) {
    for (String path : remainingChars > 0 ? paths : List.<String>of()) {
      Optional<String> text = project.read(path);
      if (text.isPresent()) {
        IncludedFile file = new IncludedFile(path, text.get(), from);
        boolean endless = use != Use.LITERAL && file.isNestedTooDeeply(use == Use.MARKUP);
        return endless || !charge(file.text()) ? Optional.empty() : Optional.of(file);
      }
    }
    return Optional.empty();
  }

  /** Returns the nearest file of one of these names in the page's folder or above it. */
  public Optional<String> nearest(String... names) {
    return page.fromFoldersAbove("").stream()
        .flatMap(folder -> Stream.of(names).map(name -> IncludedFile.join(folder, name)))
        .filter(
            path -> project.pathsStartingWith(path).findFirst().filter(path::equals).isPresent())
        .findFirst();
  }

  /**
   * The paths of a target that is written relative to a site's root, which is where its nearest
   * configuration file lies. Each other folder above the page follows, as the root may be set.
   */
  public List<String> fromProjectRoot(String target, String... configurationFiles) {
    Stream<String> configured =
        nearest(configurationFiles).stream()
            .map(file -> IncludedFile.join(IncludedFile.folderOf(file), target));
    return Stream.concat(configured, page.fromFoldersAbove(target).stream()).toList();
  }

  /** Counts text against the limit, and returns whether it fits. */
  public boolean charge(String text) {
    remainingChars -= text.length() + OVERHEAD_CHARS;
    return remainingChars >= 0;
  }

  /** Notes a target that stays unresolved, and returns the words that stand for it in the page. */
  public String markUnresolved(String target) {
    unresolved.add(SafeText.line(target));
    return "Not included: " + target;
  }

  /** Names the first targets that were not resolved, if there are any. */
  public Optional<String> warning() {
    String named = unresolved.stream().limit(MAX_NAMED).collect(joining(", "));
    String rest =
        unresolved.size() > MAX_NAMED ? " and " + (unresolved.size() - MAX_NAMED) + " more" : "";
    return unresolved.isEmpty()
        ? Optional.empty()
        : Optional.of("Not included: " + named + rest + ".");
  }

  /** The targets that were not resolved, as they were written. */
  public List<String> unresolved() {
    return List.copyOf(unresolved);
  }
}
