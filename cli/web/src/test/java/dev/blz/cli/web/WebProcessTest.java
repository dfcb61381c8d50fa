package dev.blz.cli.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.blz.cli.web.process.WebProcess;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.LocalSite;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebProcessTest {
  @TempDir Path folder;

  @Test
  void aHomeHasOneServerWhichEndsWithTheHome() throws IOException {
    Settings settings = ServedLibrary.settingsIn(folder);
    WebProcess process = new WebProcess(settings);
    try {
      String url = process.start(0);

      assertThat(process.start(0)).isEqualTo(url);
      assertThat(answers(url)).isTrue();

      Home copy = Home.under(folder.resolve("copy"));
      Files.createDirectories(copy.run());
      Files.copy(settings.home().run().resolve("web.json"), copy.run().resolve("web.json"));
      assertThat(new WebProcess(Settings.load(copy, Map.of())).stop()).isFalse();

      AtomicFiles.deleteTree(settings.home().data());
      await().until(() -> !answers(url));
    } finally {
      process.stop();
    }
  }

  @Test
  void aPortThatIsTakenIsNamed() {
    try (LocalSite other = new LocalSite()) {
      int port = URI.create(other.url("/")).getPort();

      assertThatThrownBy(() -> new WebProcess(ServedLibrary.settingsIn(folder)).start(port))
          .hasMessageContaining("Cannot listen on port " + port);
    }
  }

  private static boolean answers(String url) {
    try (InputStream page = URI.create(url).toURL().openStream()) {
      return page.read() >= 0;
    } catch (IOException stopped) {
      return false;
    }
  }
}
