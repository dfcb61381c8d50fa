package dev.blz.activities.sources;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.source.Recipe;
import dev.blz.testkit.Folders;
import dev.blz.testkit.Zip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderContentTest {
  @TempDir Path temp;
  private Path folder;
  private TestOriginReader reader;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(temp.resolve("manual"));
    reader = new TestOriginReader(temp.resolve("home"));
  }

  @Test
  void aChangeToAnIncludedFileThatIsNoPageChangesThePage() throws IOException {
    Folders.write(
        folder,
        Map.of(
            "a.md",
            "{* .github/ci.yml *}\n\n{* fly.py *}",
            "fly.py",
            "old()",
            ".github/ci.yml",
            "on: push"));
    Recipe recipe = TestOriginReader.selecting(folder, List.of("*.md"), List.of());
    String commit = reader.read(recipe).commit();
    String stamp = LocalFiles.stamp(recipe);
    assertThat(reader.sync(recipe, commit)).isEmpty();

    Folders.write(folder, Map.of("fly.py", "newer()"));

    assertThat(LocalFiles.stamp(recipe)).isNotEqualTo(stamp);
    assertThat(reader.sync(recipe, commit)).isPresent();
    assertThat(reader.text()).isEqualTo("```yml\non: push\n```\n\n```python\nnewer()\n```");
  }

  @Test
  void includesNothingFromOutsideOrAmongTheSecretsAndCountsThat() throws IOException {
    Path outside = Files.writeString(temp.resolve("outside.txt"), "hush");
    String key =
        "-----BEGIN PRIVATE KEY-----\n"
            + ("hush".repeat(16) + "\n").repeat(4)
            + "-----END PRIVATE KEY-----\n";
    Folders.write(
        folder,
        Map.of(
            ".env",
            "hush",
            "a.pem",
            "hush",
            ".gitignore",
            "local.txt",
            "local.txt",
            "hush",
            "deploy.txt",
            key));
    Files.createSymbolicLink(folder.resolve("out.txt"), outside);
    Files.createSymbolicLink(folder.resolve("env.txt"), Path.of(".env"));
    List<String> targets =
        List.of(
            "../outside.txt",
            outside.toString(),
            "out.txt",
            ".env",
            "env.txt",
            "a.pem",
            "local.txt",
            "deploy.txt");
    Folders.write(
        folder,
        Map.of(
            "a.rst",
            targets.stream()
                .map(".. literalinclude:: %s\n   :lines: 1-2\n\n"::formatted)
                .collect(joining())));

    OriginReader.Result read = reader.read(folder);

    assertThat(reader.text()).doesNotContain("hush");
    assertThat(read.warnings().get(0).message()).startsWith("8 includes could not be resolved");
  }

  @Test
  void takesABuiltSiteOnce() throws IOException {
    String page = "<h1>Wind</h1><p>" + "Some words. ".repeat(30);
    Folders.write(
        folder,
        Map.of(
            "html/wind.html",
            page,
            "html/wind.md",
            "Wind",
            "html/genindex.html",
            page,
            "html/_sources/wind.rst.txt",
            "Wind",
            "html/searchindex.js",
            "a()",
            "tool.js",
            "b()"));
    reader.read(folder);
    assertThat(reader.paths("/manual/")).containsExactly("html/wind.html", "tool.js");
  }

  @Test
  void readsAnArchiveAsAFolderAndOnlyItsDocumentsInsideOne() throws IOException {
    Path archive =
        Files.write(
            folder.resolve("docs.zip"),
            Zip.zip(
                Map.of("a.md", "{* b.py *}", "b.py", "b()", "../c.md", "Above", ".env", "hush")));
    reader.read(archive);
    assertThat(reader.paths("/manual/")).containsExactly("docs.zip/a.md", "docs.zip/b.py");
    assertThat(reader.pages.get(0).markdown()).isEqualTo("```python\nb()\n```");

    reader.read(folder);
    assertThat(reader.paths("/manual/")).containsExactly("docs.zip/a.md");
    assertThat(reader.text()).isEqualTo("```python\nb()\n```");
  }

  @Test
  void refusesAnArchiveThatUnpacksBeyondTheLimitAndNamesItInAFolder() throws IOException {
    Path archive =
        Files.write(folder.resolve("docs.zip"), Zip.zip(Map.of("a.md", "a".repeat(2_000))));
    Folders.write(folder, Map.of("b.md", "Text"));
    reader.environment.put("BLZ_SOURCES_MAX_PACKAGE", "1KB");

    assertThat(reader.failure(archive).message()).isEqualTo("docs.zip is too large when unpacked.");
    assertThat(TestOriginReader.notes(reader.read(folder).unreadable(), "/manual/"))
        .singleElement()
        .asString()
        .startsWith("docs.zip: Too large");
  }
}
