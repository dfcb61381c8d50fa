package dev.blz.cli.services;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderWatcherTest {
  @TempDir Path temp;

  @Test
  void reportsOnlyTheSourcesWhoseFilesChanged() throws IOException {
    Folders.write(temp, Map.of("a/page.md", "One", "b/page.md", "One"));
    FolderWatcher watcher = new FolderWatcher(Map.of("a", recipe("a"), "b", recipe("b")));

    Folders.write(temp, Map.of("a/page.md", "Three", "b/.page.md.swp", "Three"));
    assertThat(watcher.awaitChanges()).containsExactly("a");

    AtomicFiles.deleteTree(temp.resolve("b"));
    assertThat(watcher.awaitChanges()).containsExactly("b");
  }

  private Recipe recipe(String folder) {
    return Recipe.of(Origin.of(Origin.Kind.PATH, temp.resolve(folder).toString()));
  }
}
