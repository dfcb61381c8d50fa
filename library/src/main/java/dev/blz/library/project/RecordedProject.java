package dev.blz.library.project;

import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A project as {@code blz deps} last saw it.
 *
 * @param members the folders of its workspace, with its own
 * @param files from which its versions were read
 */
public record RecordedProject(
    String folder,
    List<String> members,
    Choice choice,
    List<Entry> dependencies,
    List<FileStamp> files) {

  /**
   * Which dependencies the user wants. It holds for later runs too.
   *
   * @param direct false while only single packages have been asked for
   * @param names of single packages, which count whatever their use
   */
  public record Choice(
      boolean direct, boolean development, boolean transitive, List<String> names) {
    public static final Choice NONE = new Choice(false, false, false, List.of());
  }

  /**
   * One version of a package, and its source.
   *
   * @param names its own, and any other by which the project refers to it
   * @param usedIn the members that declare it; empty if it is only a dependency of a dependency
   * @param assumed whether nothing locks its version
   */
  public record Entry(
      String alias, Origin.Kind kind, List<String> names, List<String> usedIn, boolean assumed) {
    boolean isNamed(String typed) {
      return names.stream().anyMatch(name -> isNameOf(kind, name, typed));
    }
  }

  RecordedProject withSourceRenamed(String alias, String newAlias) {
    List<Entry> renamed =
        dependencies.stream()
            .map(
                entry ->
                    entry.alias().equals(alias)
                        ? new Entry(
                            newAlias, entry.kind(), entry.names(), entry.usedIn(), entry.assumed())
                        : entry)
            .toList();
    return new RecordedProject(folder, members, choice, renamed, files);
  }

  /**
   * Takes a package's whole name or its short one, with or without a prefix such as {@code npm:}.
   */
  public static boolean isNameOf(Origin.Kind kind, String name, String typed) {
    UnaryOperator<String> spelling = text -> Alias.normalizeUnchecked(kind.normalizeName(text));
    String wanted =
        spelling.apply(
            typed.startsWith(kind.prefix()) ? typed.substring(kind.prefix().length()) : typed);
    return spelling.apply(name).equals(wanted)
        || spelling.apply(shortName(kind, name)).equals(wanted);
  }

  /** A Maven artifact's name without its group, or the last name in a Go module's path. */
  public static String shortName(Origin.Kind kind, String name) {
    return kind == Origin.Kind.MAVEN || kind == Origin.Kind.GO
        ? name.replaceFirst("[/.]v\\d+$", "").replaceFirst(".*[:/]", "")
        : name;
  }
}
