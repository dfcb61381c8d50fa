package dev.blz.activities.convert.include;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tree of files, and what its pages have learned about it during one read of the source. */
public final class ProjectFiles {
  private final FileTree tree;
  private final Map<Class<?>, Object> indexes = new HashMap<>();
  private @Nullable TreeSet<String> paths;

  public ProjectFiles(FileTree tree) {
    this.tree = tree;
  }

  /** Returns nothing for a path that leads out of the tree. */
  public Optional<String> read(String path) {
    return path.isEmpty() || path.equals("..") || path.startsWith("../")
        ? Optional.empty()
        : tree.read(path);
  }

  /** The paths that start with a text, in order. */
  public Stream<String> pathsStartingWith(String prefix) {
    if (paths == null) {
      paths = new TreeSet<>(tree.paths());
    }
    return paths.subSet(prefix, prefix + Character.MAX_VALUE).stream();
  }

  /** Returns the one index of a type, such as that of the Python modules, and makes it once. */
  public <T> T index(Class<T> type, Function<ProjectFiles, T> factory) {
    return type.cast(indexes.computeIfAbsent(type, unused -> factory.apply(this)));
  }
}
