package dev.blz.activities.sources.listing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Lists a folder's files, each once. Symbolic links are followed only within the folder. */
public final class FolderWalker {
  private final Path root;
  private final FileFilter filter;
  private final FileListing listing;
  private final boolean obeysIgnoreFiles;
  private final Set<Path> listed = new HashSet<>();
  private final Set<Path> linkedFolders = new HashSet<>();

  /** Links are followed last, so that a file is listed under its real name. */
  private final Deque<Entry> pendingLinks = new ArrayDeque<>();

  private record Entry(Path path, IgnoreRules rules) {}

  private FolderWalker(
      Path root, FileFilter filter, FileListing listing, boolean obeysIgnoreFiles) {
    this.root = root;
    this.filter = filter;
    this.listing = listing;
    this.obeysIgnoreFiles = obeysIgnoreFiles;
  }

  /** Lists a local folder, leaving out what git would ignore. */
  public static void listFolder(Path folder, FileFilter filter, FileListing listing)
      throws IOException {
    Path root = folder.toRealPath();
    new FolderWalker(root, filter, listing, true).walk(IgnoreRules.inheritedBy(root));
  }

  /** Lists a fresh checkout, in which every file is tracked. */
  public static void listCheckout(Path folder, FileFilter filter, FileListing listing)
      throws IOException {
    new FolderWalker(folder.toRealPath(), filter, listing, false).walk(IgnoreRules.NONE);
  }

  static String relative(Path folder, Path entry) {
    return FileNames.relative(folder, entry);
  }

  private void walk(IgnoreRules inherited) throws IOException {
    listChildren(root, inherited);
    while (!pendingLinks.isEmpty()) {
      follow(pendingLinks.remove());
    }
  }

  private void listChildren(Path folder, IgnoreRules inherited) throws IOException {
    IgnoreRules rules = obeysIgnoreFiles ? inherited.withRulesOf(folder) : inherited;
    List<Path> children;
    try (Stream<Path> entries = Files.list(folder)) {
      children = entries.sorted().toList();
    }
    for (Path child : children) {
      if (!passesFilters(child, rules)) {
        continue;
      }
      if (Files.isSymbolicLink(child)) {
        pendingLinks.add(new Entry(child, rules));
      } else {
        visit(new Entry(child, rules));
      }
    }
  }

  private boolean passesFilters(Path entry, IgnoreRules rules) {
    String path = relative(root, entry);
    String name = entry.getFileName().toString();
    boolean isFolder = Files.isDirectory(entry);
    if (name.equals(".git")
        || filter.isBesidePaths(path)
        || (isFolder ? filter.excludes(path) : !filter.includes(path))) {
      return false;
    }
    Optional<String> exclusion =
        !filter.isExplicit(name) && rules.ignores(entry, isFolder)
            ? Optional.of("ignored by .gitignore")
            : filter.defaultExclusion(name);
    exclusion.ifPresent(reason -> listing.skip(path, reason));
    return exclusion.isEmpty();
  }

  private void follow(Entry link) {
    String path = relative(root, link.path());
    try {
      Path target = link.path().toRealPath();
      if (!target.startsWith(root) || target.startsWith(root.resolve(".git"))) {
        listing.skip(path, "a link that leads out of the folder");
      } else if (!filter.forIncludes().allowsEveryName(relative(root, target))) {
        listing.skip(path, "a link to " + relative(root, target) + ", which is left out");
      } else if (Files.isDirectory(target)
          && (requireNonNull(link.path().getParent()).toRealPath().startsWith(target)
              || !linkedFolders.add(target))) {
        listing.skip(path, "a link to a folder that is read already");
      } else {
        visit(link);
      }
    } catch (IOException e) {
      listing.skip(path, "a link that leads nowhere");
    }
  }

  private void visit(Entry entry) {
    String path = relative(root, entry.path());
    try {
      Path real = entry.path().toRealPath();
      if (Files.isDirectory(real)) {
        listChildren(entry.path(), entry.rules());
      } else if (!Files.isRegularFile(real)) {
        listing.skip(path, "not a regular file");
      } else if (listed.add(real)) {
        listing.add(new SourceFile(path, real));
      } else {
        listing.skip(path, "a link to " + relative(root, real));
      }
    } catch (IOException e) {
      listing.fail(path, e);
    }
  }
}
