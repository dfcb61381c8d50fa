package dev.blz.activities.convert.include;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that is being read as part of a page.
 *
 * @param parent the file that included it; null for the page's own file
 */
public record IncludedFile(String path, String text, @Nullable IncludedFile parent) {
  private static final int MAX_DEPTH = 16;

  /** The path of a target that is written relative to this file. */
  public String sibling(String target) {
    return join(folderOf(path), target);
  }

  /** The paths that a target has from this file's folder and from each above it, nearest first. */
  public List<String> fromFoldersAbove(String target) {
    List<String> paths = new ArrayList<>();
    String folder = path;
    do {
      folder = folderOf(folder);
      paths.add(join(folder, target));
    } while (!folder.isEmpty());
    return paths;
  }

  /** Whether reading this file's own includes could go on without end. */
  boolean isNestedTooDeeply(boolean whole) {
    int depth = 0;
    for (IncludedFile outer = parent; outer != null; outer = outer.parent) {
      if (++depth > MAX_DEPTH || (whole && outer.path.equals(path))) {
        return true;
      }
    }
    return false;
  }

  /** Returns "" for a file at the root. */
  public static String folderOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  /** Joins and normalizes. The result starts with {@code ..} if it leads above the root. */
  public static String join(String folder, String target) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : (folder + "/" + target).split("[/\\\\]", -1)) {
      if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
        names.removeLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    return String.join("/", names);
  }
}
