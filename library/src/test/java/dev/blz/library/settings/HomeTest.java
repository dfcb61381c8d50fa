package dev.blz.library.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HomeTest {
  @TempDir Path folder;

  private Path locate(String chosen) {
    return Home.locate(Map.of("HOME", "/home/ann", "BLZ_HOME", chosen), folder).data();
  }

  @ParameterizedTest
  @ValueSource(strings = {"~/docs", "$HOME/docs", "${HOME}/docs", "${userHome}/docs"})
  void theUsersFolderIsExpandedWhereNoShellHasDoneSo(String chosen) {
    assertThat(locate(chosen)).isEqualTo(Path.of("/home/ann/docs"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"~bob/docs", "$DATA/docs", "/srv/${project}/docs"})
  void whatElseOnlyAShellCouldExpandIsRefused(String chosen) {
    assertThatThrownBy(() -> locate(chosen)).hasMessageStartingWith("BLZ_HOME is");
  }

  @Test
  void aLibraryThatWasMadeInAFolderCalledTildeStillOpens() throws IOException {
    Files.createDirectories(folder.resolve("~/docs/library/sources"));

    assertThat(locate("~/docs")).isEqualTo(folder.resolve("~/docs"));
  }
}
