package dev.blz.activities.embedding.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.LocalSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  private static final String FILES = "/acme/mini/resolve/main/";

  private final LocalSite hub = new LocalSite();
  private final Map<String, String> variables = new HashMap<>();
  @TempDir Path folder;

  @BeforeEach
  void configure() {
    variables.put("HF_ENDPOINT", hub.url("/"));
    variables.put("BLZ_SEMANTIC_MODEL", "acme/mini");
    variables.put("PATH", folder.toString());
  }

  @AfterEach
  void stop() {
    hub.close();
  }

  private Settings settings() {
    return Settings.load(Home.under(folder), variables);
  }

  private void maven(String script) throws IOException {
    Path mvn = Files.writeString(folder.resolve("mvn"), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(mvn, PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void downloadsAModelOnceInTheFormThatTheHubHas() throws IOException {
    hub.serve(FILES + "tokenizer.json", "{}");
    hub.serve(FILES + "onnx/model.onnx", "network");

    new ModelFiles(settings()).install();
    hub.forgetRequests();
    new ModelFiles(settings()).install();

    assertThat(new ModelFiles(settings()).onnxFile()).hasContent("network");
    assertThat(hub.requests()).isEmpty();
  }

  @Test
  void keepsNothingOfAModelThatIsIncomplete() {
    hub.serve(FILES + "tokenizer.json", "{}");

    assertThatThrownBy(() -> LocalModel.install(settings()))
        .hasMessageContaining("Cannot download the model acme/mini")
        .hasMessageContaining("it has no onnx/model_quantized.onnx");
    assertThat(settings().home().cache().resolve("models/acme")).isEmptyDirectory();
  }

  @Test
  void downloadsAgainWhatProvedToBeNoModel() throws IOException {
    hub.otherwise(request -> LocalSite.Reply.html("Accept the terms of this network"));
    new ModelFiles(settings()).install();
    Files.createDirectories(new OnnxRuntimeFiles(settings()).folder());

    assertThatThrownBy(() -> LocalModel.open(settings())).hasMessageContaining("cannot be used");
    assertThat(new ModelFiles(settings()).isInstalled()).isFalse();
  }

  @Test
  void loadingDownloadsNothing() {
    assertThatThrownBy(() -> LocalModel.open(settings()))
        .hasMessage("The model acme/mini is not on this machine.");
    assertThat(hub.requests()).isEmpty();
  }

  @Test
  void thePlanNamesWhatWillBeDownloaded() throws IOException {
    maven("exit 1");

    assertThat(LocalModel.downloadNotices(settings()))
        .satisfiesExactly(
            model -> assertThat(model).contains("acme/mini"),
            runtime -> assertThat(runtime).contains("ONNX Runtime (139 MB)"));
  }

  @Test
  void aMachineWithoutMavenIsToldOfTheOtherWays() {
    assertThatThrownBy(() -> LocalModel.downloadNotices(settings()))
        .isInstanceOfSatisfying(
            BlzException.class,
            e -> assertThat(e.problem().hint()).contains("semantic.runtime_file", "semantic.url"));
  }

  @Test
  void passesOnWhyMavenFailed() throws IOException {
    maven("echo '[ERROR] No route to https://me:secret@mirror.test/ -> [Help 1]'; exit 1");

    assertThatThrownBy(() -> new OnnxRuntimeFiles(settings()).install())
        .hasMessage("Maven could not get ONNX Runtime: No route to https://mirror.test/");
  }

  @Test
  void refusesARuntimeWithAnotherChecksum() throws IOException {
    maven("echo altered > onnxruntime-1.22.0.jar");

    assertThatThrownBy(() -> new OnnxRuntimeFiles(settings()).install())
        .hasMessageContaining("is not the published");
    assertThat(settings().home().cache()).isEmptyDirectory();
  }

  @Test
  void checksANamedJarToo() throws IOException {
    variables.put(
        "BLZ_SEMANTIC_RUNTIME_FILE", Files.writeString(folder.resolve("my.jar"), "x").toString());

    assertThatThrownBy(() -> new OnnxRuntimeFiles(settings()).install())
        .hasMessageStartingWith("my.jar is not the published");
  }

  @Test
  void refusesANameThatIsAPathAndAFolderWithoutAModel() {
    variables.put("BLZ_SEMANTIC_MODEL", "../..");
    assertThatThrownBy(() -> LocalModel.downloadNotices(settings()))
        .hasMessageContaining("is no name");

    variables.put("BLZ_SEMANTIC_MODEL_FOLDER", folder.toString());
    assertThatThrownBy(() -> LocalModel.downloadNotices(settings()))
        .hasMessageContaining("holds no model");
  }
}
