package dev.blz.activities.projects.scan;

import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.library.disk.OptionalFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Lists the folders of a project that may hold its own code. */
public final class Subfolders {
  private static final int MAX_GLOB_DEPTH = 6;
  private static final Pattern NOT_SOURCE =
      Pattern.compile(
          "\\..*|node_modules|bower_components|vendor|target|dist|venv|site-packages|__pycache__");

  private Subfolders() {}

  /**
   * The folders below the root, the shallowest first. Links and unreadable folders are left out.
   */
  public static List<Path> of(Path root, int maxDepth) {
    List<Path> all = new ArrayList<>();
    List<Path> level = List.of(root);
    for (int depth = 0; depth < maxDepth; depth++) {
      level =
          level.stream()
              .filter(Files::isReadable)
              .flatMap(folder -> OptionalFiles.list(folder).stream())
              .filter(entry -> !NOT_SOURCE.matcher(entry.getFileName().toString()).matches())
              .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
              .toList();
      all.addAll(level);
    }
    return all;
  }

  /** The root, and the folders with a manifest that match a glob and none that starts with "!". */
  public static List<Path> workspace(Path root, List<String> globs, String manifest) {
    Set<Path> members = new LinkedHashSet<>(List.of(root));
    globs.stream()
        .filter(glob -> !glob.startsWith("!"))
        .forEach(glob -> members.addAll(matching(root, glob)));
    globs.stream()
        .filter(glob -> glob.startsWith("!"))
        .forEach(glob -> matching(root, glob.substring(1)).forEach(members::remove));
    members.removeIf(folder -> !Files.exists(folder.resolve(manifest)));
    return Stream.concat(Stream.of(root), members.stream()).distinct().toList();
  }

  private static List<Path> matching(Path root, String written) {
    String glob = IncludedFile.join("", written);
    if (!glob.matches(".*[*?{\\[].*")) {
      return List.of(root.resolve(glob).normalize());
    }
    try {
      PathMatcher matcher =
          root.getFileSystem()
              .getPathMatcher(
                  "glob:" + glob.replace("**/", "{**/,}").replaceFirst("/\\*\\*$", "{/**,}"));
      return of(root, glob.contains("**") ? MAX_GLOB_DEPTH : glob.split("/", -1).length).stream()
          .filter(folder -> matcher.matches(root.relativize(folder)))
          .toList();
    } catch (PatternSyntaxException e) {
      throw ManifestFiles.unreadable(
          root, "the workspace member '" + written + "' is no valid glob");
    }
  }
}
