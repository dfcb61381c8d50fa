package dev.blz.activities.convert.include;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The files that a page may include. Paths are relative to the tree's root, with {@code /}. */
public interface FileTree {
  /** The tree of a page that was fetched or added alone. */
  FileTree EMPTY =
      new FileTree() {
        @Override
        public Collection<String> paths() {
          return List.of();
        }

        @Override
        public Optional<String> read(String path) {
          return Optional.empty();
        }
      };

  Collection<String> paths();

  /** Returns nothing if the file is missing, a secret, not text, or too large. */
  Optional<String> read(String path);
}
