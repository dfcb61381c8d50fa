package dev.blz.cli.commands.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import dev.blz.cli.Blz;
import dev.blz.cli.ProductClasses;
import dev.blz.library.settings.Setting;
import dev.blz.worker.http.PortSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigCommandTest {
  @TempDir Path folder;

  @Test
  void aSettingIsStoredOverriddenAndUnset() {
    Blz blz = Blz.in(folder);
    assertThat(blz.run("config", "set", "worker.heap", "1GB").exitCode()).isZero();
    assertThat(blz.run("config", "get", "worker.heap").stdout()).isEqualTo("1GB\n");

    Blz overridden = blz.with("BLZ_WORKER_HEAP", "2GB");
    assertThat(
            overridden.run("config", "get", "worker.heap", "--json").json().get("source").asText())
        .isEqualTo("environment");
    assertThat(overridden.run("config", "unset", "worker.heap").stderr())
        .contains("BLZ_WORKER_HEAP");
    assertThat(blz.run("config", "get", "worker.heap").stdout()).isEqualTo("512MB\n");
  }

  @Test
  void aFileIsStoredByItsWholePath() throws IOException {
    Path program = Files.createFile(folder.resolve("temporal"));

    assertThat(Blz.in(folder).run("config", "set", "temporal.binary", "./temporal").stdout())
        .isEqualTo("temporal.binary = " + program + "\n");
  }

  @Test
  void aSecretIsNeverShown() {
    Blz blz = Blz.in(folder).withStdin("hunter2\r\n");

    List<Blz.Result> results =
        List.of(
            blz.run("config", "set", "worker.token", "-"),
            blz.run("config", "set", "worker.token", "hunter2 and more"),
            blz.run("config", "set", "temporal.ui_url", "http://me:hunter2@ui.test"),
            blz.run("config", "get", "worker.token"),
            blz.run("config", "list"),
            blz.run("config", "list", "--json"));

    assertThat(results.toString()).doesNotContain("hunter2");
    assertThat(blz.settings().find(PortSettings.TOKEN)).contains("hunter2");
  }

  @Test
  void unknownKeysAndBadValuesAreRefused() {
    Blz blz = Blz.in(folder);

    assertThat(blz.run("config", "set", "worker.hep", "1GB"))
        .isEqualTo(
            new Blz.Result(
                2, "", "error: There is no setting 'worker.hep'.\nDid you mean 'worker.heap'?\n"));
    assertThat(blz.run("config", "set", "temporal.engine", "x").stderr()).contains("in-process");
    assertThat(blz.run("config", "set", "temporal.binary", "a\nformat = json").exitCode())
        .isEqualTo(2);
    assertThat(blz.home().settingsFile()).doesNotExist();
  }

  @Test
  void mistakesInTheFileAreReportedAndCanBeFixed() throws IOException {
    Blz blz = Blz.in(folder);
    Files.createDirectories(blz.home().config());
    Files.writeString(blz.home().settingsFile(), "wroker.port = 1\nworker.heap = lots\n");

    assertThat(blz.run("config", "list").stderr()).contains("'wroker.port'", "'lots'");
    blz.run("config", "unset", "wroker.port");
    blz.run("config", "set", "worker.heap", "1GB");
    assertThat(blz.run("config", "list").stderr()).isEmpty();
  }

  @Test
  void everySettingIsInTheCatalogueOnceWithAValidDefault() {
    List<String> declared =
        ProductClasses.ALL.stream()
            .flatMap(type -> type.getFields().stream())
            .filter(field -> field.getRawType().isEquivalentTo(Setting.class))
            .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
            .map(ConfigCommandTest::key)
            .toList();

    assertThat(AllSettings.ALL.stream().map(Setting::key))
        .containsExactlyInAnyOrderElementsOf(declared)
        .doesNotHaveDuplicates();
    assertThat(AllSettings.ALL)
        .filteredOn(setting -> !setting.defaultValue().isEmpty())
        .allSatisfy(
            setting ->
                assertThat(setting.parse(setting.defaultValue(), setting.key())).isNotNull());
  }

  private static String key(JavaField constant) {
    try {
      var field = constant.reflect();
      field.setAccessible(true);
      return ((Setting<?>) field.get(null)).key();
    } catch (IllegalAccessException e) {
      throw new LinkageError(constant.getFullName(), e);
    }
  }
}
