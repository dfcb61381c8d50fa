package dev.blz.activities.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.Folders;
import dev.blz.testkit.LocalSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalFilesTest {
  @TempDir Path temp;
  private Path folder;
  private TestOriginReader reader;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(temp.resolve("manual"));
    reader = new TestOriginReader(temp.resolve("home"));
  }

  private void write(String... paths) throws IOException {
    for (String path : paths) {
      Folders.write(folder, Map.of(path, "Text of " + path));
    }
  }

  private List<String> paths() {
    return reader.paths("/manual/");
  }

  @Test
  void ordersByPathWithEachReadmeAndIndexFirst() throws IOException {
    write(
        "guide/10-end.md",
        "guide/2-start.md",
        "guide/index.md",
        "guide-old.md",
        "guide.md",
        "API.md",
        "README.md");

    reader.read(folder);

    assertThat(paths())
        .containsExactly(
            "README.md",
            "API.md",
            "guide.md",
            "guide/index.md",
            "guide/2-start.md",
            "guide/10-end.md",
            "guide-old.md");
  }

  @Test
  void aSingleMarkdownFileKeepsItsOwnLines() throws IOException {
    String text = "---\ntitle: Own\n---\n\nTop\n===\n[next](next.md)  \n\n";
    Path file =
        Files.writeString(
            folder.resolve("my notes.md"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);

    assertThat(reader.read(file).verbatim()).isTrue();

    assertThat(reader.text() + "\n").isEqualTo(text);
    assertThat(reader.pages.get(0).title()).isEqualTo("Own");
    assertThat(reader.pages.get(0).anchors())
        .containsExactly(new Anchor(5, "top", Anchor.Kind.HEADING));
    assertThat(paths()).containsExactly("my%20notes.md");
  }

  @Test
  void aDownloadedFullTextIsSplitIntoItsPages() throws IOException {
    String text =
        "# One\nSource: https://acme.test/one\n\nFirst.\n\n# Two\nSource: https://acme.test/two\n\nSecond.\n";

    assertThat(reader.read(Files.writeString(folder.resolve("llms-full.txt"), text)).verbatim())
        .isTrue();

    assertThat(reader.pages)
        .extracting(Page::url)
        .containsExactly("https://acme.test/one", "https://acme.test/two");
    assertThat(reader.text() + "\n").isEqualTo(text);
  }

  @Test
  void obeysIgnoreFilesAboveAndWithinTheFolder() throws IOException {
    Folders.write(
        temp, Map.of(".git/info/exclude", "private.md", ".gitignore", "*.log\n/manual/out/\n"));
    Folders.write(folder, Map.of("sub/.gitignore", "\uFEFF!keep.log\r\n/draft.md\r\n"));
    write("a.log", "out/a.md", "private.md", "draft.md", "sub/draft.md", "sub/keep.log");

    OriginReader.Result read = reader.read(folder);

    assertThat(paths()).containsExactly("draft.md", "sub/keep.log");
    assertThat(TestOriginReader.notes(read.skipped(), "/manual/"))
        .contains("out: ignored by .gitignore");
  }

  @Test
  void readsAFolderThatItsRepositoryIgnores() throws IOException {
    Folders.write(temp, Map.of(".git/HEAD", "", ".gitignore", "manual\n*.html\n"));
    Folders.write(folder, Map.of("a.html", LocalSite.page("Built", "By a generator.")));

    reader.read(folder);

    assertThat(reader.pages).extracting(Page::title).containsExactly("Built");
  }

  @Test
  void leavesOutHiddenAndGeneratedFilesUnlessAnIncludeNamesThem() throws IOException {
    write(
        "a.md",
        "old/b.md",
        "c.txt",
        ".env",
        ".github/HELP.md",
        "node_modules/x/README.md",
        "yarn.lock");

    reader.read(folder);
    assertThat(paths()).containsExactly("a.md", "c.txt", "old/b.md");

    reader.read(
        TestOriginReader.selecting(folder, List.of("*.md", "{.github,.gitea}/*"), List.of("old")));
    assertThat(paths()).containsExactly(".github/HELP.md", "a.md");
  }

  @Test
  void followsLinksOnlyWithinTheFolderAndReadsNothingTwice() throws IOException {
    write("v2/a.md");
    Files.createSymbolicLink(folder.resolve("current"), Path.of("v2"));
    Files.createSymbolicLink(folder.resolve("v2/loop"), Path.of(".."));
    Files.createSymbolicLink(folder.resolve("self"), Path.of("self"));
    Files.createSymbolicLink(
        folder.resolve("out.md"), Files.writeString(temp.resolve("outside.md"), "Outside"));

    OriginReader.Result read = reader.read(folder);

    assertThat(paths()).containsExactly("v2/a.md");
    assertThat(TestOriginReader.notes(read.skipped(), "/manual/"))
        .contains("out.md: a link that leads out of the folder", "self: a link that leads nowhere");

    reader.read(TestOriginReader.selecting(folder, List.of("current/*"), List.of()));
    assertThat(paths()).containsExactly("current/a.md");
  }

  @Test
  void reportsBadAndBinaryFilesAndReadsTheOthers() throws IOException {
    Folders.write(
        folder, Map.of("bad.json", "{\n\"a\": }", "bad.pdf", "%PDF-1.7 torn", "good.md", "Fine"));
    byte[] noise = new byte[4_000];
    new Random(1).nextBytes(noise);
    Files.write(folder.resolve("noise.md"), noise);

    OriginReader.Result read = reader.read(folder);

    assertThat(paths()).containsExactly("good.md");
    assertThat(TestOriginReader.notes(read.skipped(), "/manual/"))
        .containsExactly("noise.md: not text");
    assertThat(TestOriginReader.notes(read.unreadable(), "/manual/"))
        .satisfiesExactly(
            json -> assertThat(json).startsWith("bad.json: Not valid JSON at line 2"),
            pdf -> assertThat(pdf).startsWith("bad.pdf: Not a readable PDF"));
  }

  @Test
  void cutsAHugeGeneratedJsonFileAndSaysHowToGoOn() throws IOException {
    String row = "{\"id\":1,\"text\":\"generated, like all the other rows\"},";
    Files.writeString(
        folder.resolve("rows.json"), "[" + row.repeat((30 << 20) / row.length()) + "{}]");

    OriginReader.Result read = reader.read(folder);

    String note =
        "Cut: only the first 2.0 MB of 30.0 MB are here. To read more, raise the setting content.max_data";
    assertThat(read.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).startsWith(note));
    assertThat(reader.text()).contains("generated, like all", note).hasSizeLessThan(4 << 20);
  }

  @Test
  void isUnchangedUntilAFileChangesOrMoves() throws IOException {
    write("a.md");
    String commit = reader.read(folder).commit();

    assertThat(reader.sync(folder, commit)).isEmpty();

    Files.writeString(folder.resolve("a.md"), "Text of b.md");
    assertThat(reader.sync(folder, commit)).isPresent();
    Files.delete(folder.resolve("a.md"));
    Folders.write(folder, Map.of("b.md", "Text of a.md"));
    assertThat(reader.sync(folder, commit)).isPresent();
  }

  @Test
  void anEmptyOrVanishedFolderIsAnErrorAndNotAnEmptySource() throws IOException {
    Recipe recipe = TestOriginReader.recipe(folder, null);
    assertThat(reader.failure(recipe).message()).startsWith("There is no text to read");

    Files.delete(folder);
    assertThat(reader.failure(recipe).message()).startsWith("There is no file or folder");
  }

  @Test
  void warnsOfAWebPageOnlyIfItsEncodingWasGuessed() throws IOException {
    String page = "<h1>Café</h1><p>" + "Some words. ".repeat(30);
    Files.writeString(folder.resolve("guessed.html"), page, StandardCharsets.ISO_8859_1);
    Files.writeString(
        folder.resolve("stated.html"), "<meta charset=latin1>" + page, StandardCharsets.ISO_8859_1);
    assertThat(TestOriginReader.notes(reader.read(folder).warnings(), "/manual/"))
        .singleElement()
        .asString()
        .startsWith("guessed.html: Line 1 is not UTF-8");
  }
}
