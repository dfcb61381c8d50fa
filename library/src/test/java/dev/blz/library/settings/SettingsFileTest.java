package dev.blz.library.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsFileTest {
  private static final Setting<Integer> COUNT = Setting.count("a.b_c", 1, "").alsoFrom("OTHER");

  @TempDir Path folder;

  private Home home() {
    return Home.under(folder);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true"})
  void readsAFileAsEditorsSaveIt(String charset, boolean marked) throws IOException {
    String text = "path = C:\\new\\café \r\n\r\n  # a remark\r\nname:\"two words\"";
    Files.write(home().settingsFile(), ((marked ? "\uFEFF" : "") + text).getBytes(charset));

    assertThat(new SettingsFile(home()).read())
        .isEqualTo(Map.of("path", "C:\\new\\café", "name", "two words"));
  }

  @Test
  void aCommentMayFollowAValue() throws IOException {
    Files.createDirectories(home().settingsFile().getParent());
    Files.writeString(
        home().settingsFile(),
        "a = 8  # fewer\nb = \"x # y\" # why\nc = http://h/#top\nd = # unset\n");
    assertThat(new SettingsFile(home()).read())
        .isEqualTo(Map.of("a", "8", "b", "x # y", "c", "http://h/#top", "d", ""));
  }

  @Test
  void aValueInACodePageIsRefusedRatherThanGuessedAt() throws IOException {
    Files.write(home().settingsFile(), "# café\npath = café".getBytes(StandardCharsets.ISO_8859_1));

    assertThatThrownBy(() -> new SettingsFile(home()).read())
        .hasMessageMatching("Line 2 .* UTF-8.");
  }

  @Test
  void aChangeKeepsTheOtherLinesAndIsPrivate() throws IOException {
    Files.writeString(home().settingsFile(), "# mine\na = 1\nb=2\na = 3\nc = 4\n");
    SettingsFile file = new SettingsFile(home());

    file.set("a", "5");
    file.unset("c");

    assertThat(home().settingsFile()).hasContent("# mine\na = 5\nb=2\n");
    assertThat(Files.getPosixFilePermissions(home().settingsFile()))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void changesAtOnceAreAllKept() {
    IntStream.range(0, 12).parallel().forEach(i -> new SettingsFile(home()).set("k" + i, "v"));

    assertThat(new SettingsFile(home()).read()).hasSize(12);
  }

  @Test
  void aLineThatIsNoSettingIsNamedButNotShown() throws IOException {
    Files.writeString(home().settingsFile(), "a = 1\nsecret token\n");

    assertThatThrownBy(() -> new SettingsFile(home()).read())
        .isInstanceOf(BlzException.class)
        .hasMessageContaining("Line 2")
        .hasMessageNotContaining("secret token");
  }

  @Test
  void ownVariableBeatsAnotherToolsWhichBeatsTheFile() {
    assertThat(Settings.load(home(), Map.of()).get(COUNT)).isEqualTo(1);
    new SettingsFile(home()).set("a.b_c", "2");

    assertThat(Settings.load(home(), Map.of("OTHER", "")).get(COUNT)).isEqualTo(2);
    assertThat(Settings.load(home(), Map.of("OTHER", "3")).get(COUNT)).isEqualTo(3);
    assertThat(Settings.load(home(), Map.of("OTHER", "3", "BLZ_A_B_C", "4")).get(COUNT))
        .isEqualTo(4);
  }

  @Property(seed = "7", tries = 60)
  void aValueReadsBackAsItWasSet(
      @ForAll @Chars({'a', '"', '\'', '\\', '=', ':', '#', ' ', 'é'}) @StringLength(max = 6)
          String value)
      throws IOException {
    Path scratch = Files.createTempDirectory("settings");
    try {
      SettingsFile file = new SettingsFile(Home.under(scratch));
      file.set("key", value);
      assertThat(file.read()).isEqualTo(Map.of("key", value.strip()));
    } finally {
      AtomicFiles.deleteTree(scratch);
    }
  }
}
