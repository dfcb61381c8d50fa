package dev.blz.activities.sources.npm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatedFilesTest {
  @TempDir Path folder;

  @Test
  void keepsOneCopyOfTypesThatDifferOnlyInTheirModuleSyntax() throws IOException {
    Map<String, String> files =
        Map.of(
            "index.d.ts",
                "import { A } from './a.js';\ndeclare function fly(): A;\nexport default fly;",
            "index.d.cts",
                "import { A } from './a.cjs';\ndeclare function fly(): A;\nexport = fly;",
            "cjs/index.d.ts", "import { A } from './a';\ndeclare function fly(): A;",
            "index.d.mts", "declare function land(): void;");
    Folders.write(folder, files);
    FileListing listing = new FileListing("npm://kite");

    RepeatedFiles.addOnce(
        files.keySet().stream().map(path -> new SourceFile(path, folder.resolve(path))).toList(),
        listing);

    assertThat(listing.files())
        .extracting(SourceFile::path)
        .containsExactlyInAnyOrder("index.d.ts", "index.d.mts");
  }
}
