package dev.blz.activities.sources.git;

import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.IncludableFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A work tree that starts with the wanted paths, and grows when a link or an include needs a file
 * beside them. Each growth is a request to the server, so it takes a whole folder at a time.
 */
final class SparseCheckout {
  private static final int MAX_LINK_CHAIN = 8;
  private static final int REQUESTS_BEFORE_TOP_FOLDER = 3;
  private static final String LINK_MODE = "120000";
  private static final String SUBMODULE_MODE = "160000";

  private final GitClient git;
  private final Path tree;
  private final Path patternFile;
  private final List<String> patterns = new ArrayList<>();
  private final NavigableMap<String, String> modes = new TreeMap<>();
  private final Map<String, Integer> requestsByTopFolder = new HashMap<>();

  /** Checks out the fetched commit: all of it, or else only {@code paths}. */
  SparseCheckout(GitClient git, Path tree, Path gitFolder, List<String> paths) throws IOException {
    this.git = git;
    this.tree = tree.toRealPath();
    this.patternFile =
        Files.createDirectories(gitFolder.resolve("info")).resolve("sparse-checkout");
    if (!paths.isEmpty()) {
      paths.forEach(path -> patterns.add(pattern(path)));
      Files.write(patternFile, patterns);
      git.configure("core.sparseCheckout", "true");
      git.configure("core.sparseCheckoutCone", "false");
    }
    git.run(
        "--work-tree=" + tree,
        "checkout",
        "--quiet",
        "--no-recurse-submodules",
        "--detach",
        "FETCH_HEAD");
    for (String entry :
        git.run("ls-tree", "-r", "-z", "--full-tree", "FETCH_HEAD").split("\0", -1)) {
      if (entry.contains("\t")) {
        modes.put(entry.substring(entry.indexOf('\t') + 1), entry.substring(0, entry.indexOf(' ')));
      }
    }
    withMode(LINK_MODE).filter(this::isCheckedOut).toList().forEach(this::locate);
  }

  List<String> submodules() {
    return withMode(SUBMODULE_MODE).filter(this::isCheckedOut).toList();
  }

  IncludableFiles includable(FileFilter filter, Settings settings) {
    Predicate<String> allowed = path -> modes.containsKey(path) && filter.allowsEveryName(path);
    return new IncludableFiles(
        modes.keySet().stream().filter(allowed).toList(),
        path -> locate(path).filter(allowed).map(tree::resolve),
        settings);
  }

  /** Checks out what a path leads to, and returns its own path, which has no links in it. */
  private Optional<String> locate(String start) {
    String path = start;
    for (int links = 0; links <= MAX_LINK_CHAIN && !path.startsWith(".."); links++) {
      String link = firstLinkIn(path);
      if (link == null) {
        return checkOut(path) ? Optional.of(path) : Optional.empty();
      }
      checkOut(link);
      String target =
          UncheckedIo.get(
              () ->
                  Files.isSymbolicLink(tree.resolve(link))
                      ? Files.readSymbolicLink(tree.resolve(link)).toString()
                      : "/");
      if (target.startsWith("/")) {
        break;
      }
      path = IncludedFile.join(IncludedFile.folderOf(link), target + path.substring(link.length()));
    }
    return Optional.empty();
  }

  private @Nullable String firstLinkIn(String path) {
    return IntStream.rangeClosed(1, path.length())
        .filter(end -> end == path.length() || path.charAt(end) == '/')
        .mapToObj(end -> path.substring(0, end))
        .filter(prefix -> LINK_MODE.equals(modes.get(prefix)))
        .findFirst()
        .orElse(null);
  }

  /** Returns whether the commit has this file or folder. */
  private boolean checkOut(String path) {
    boolean isFile = modes.containsKey(path);
    Set<String> files = isFile ? Set.of(path) : modes.subMap(path + "/", path + "0").keySet();
    if (!patterns.isEmpty() && !files.stream().allMatch(this::isCheckedOut)) {
      String topFolder = path.replaceFirst("/.*", "");
      boolean often =
          requestsByTopFolder.merge(topFolder, 1, Integer::sum) > REQUESTS_BEFORE_TOP_FOLDER;
      patterns.add(
          pattern(
              often || !path.contains("/")
                  ? topFolder
                  : isFile ? IncludedFile.folderOf(path) : path));
      UncheckedIo.get(
          () -> {
            Files.write(patternFile, patterns);
            return git.run(
                "--work-tree=" + tree, "read-tree", "-mu", "--no-recurse-submodules", "HEAD");
          });
    }
    return !files.isEmpty();
  }

  private boolean isCheckedOut(String path) {
    return Files.exists(tree.resolve(path), LinkOption.NOFOLLOW_LINKS);
  }

  private Stream<String> withMode(String mode) {
    return modes.keySet().stream().filter(path -> mode.equals(modes.get(path)));
  }

  private static String pattern(String path) {
    return "/" + path.replaceAll("[\\\\*?\\[ ]", "\\\\$0").replace('\n', '?');
  }
}
