package dev.blz.activities.embedding.local;

import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The two files of a local model: in the folder that the user named, or else in the cache. */
final class ModelFiles {
  private static final String TOKENIZER = "tokenizer.json";

  /** Where ONNX exports keep the network, the smaller and faster form first. */
  private static final List<String> NETWORKS =
      List.of("onnx/model_quantized.onnx", "model_quantized.onnx", "onnx/model.onnx", "model.onnx");

  private final Settings settings;
  private final boolean named;
  private final Path folder;

  ModelFiles(Settings settings) {
    this.settings = settings;
    Optional<Path> own = settings.find(SemanticSettings.MODEL_FOLDER);
    named = own.isPresent();
    folder = own.orElseGet(() -> cached(settings));
    if (named && !isInstalled()) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          folder + " (" + SemanticSettings.MODEL_FOLDER.key() + ") holds no model.",
          "It needs " + TOKENIZER + " and one of " + String.join(", ", NETWORKS) + ".");
    }
  }

  private static Path cached(Settings settings) {
    String name = settings.get(SemanticSettings.MODEL);
    if (!name.matches("\\w[\\w.-]*/\\w[\\w.-]*")) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "'" + name + "' (" + SemanticSettings.MODEL.key() + ") is no name on Hugging Face.",
          "Give one such as %s; for a folder set %s, and for a service %s."
              .formatted(
                  SemanticSettings.MODEL.defaultValue(),
                  SemanticSettings.MODEL_FOLDER.key(),
                  SemanticSettings.URL.key()));
    }
    return settings.home().cache().resolve("models").resolve(name);
  }

  /** As the user knows it. */
  String name() {
    return named ? folder.toString() : settings.get(SemanticSettings.MODEL);
  }

  boolean isInstalled() {
    return Files.isRegularFile(tokenizer()) && Files.isRegularFile(network());
  }

  Path tokenizer() {
    return folder.resolve(TOKENIZER);
  }

  Path network() {
    return NETWORKS.stream()
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(folder.resolve(NETWORKS.get(0)));
  }

  void install() throws IOException {
    if (!isInstalled()) {
      forget();
      try (ModelHub hub = new ModelHub(settings)) {
        AtomicFolder.fill(
            folder,
            scratch -> {
              hub.download(List.of(TOKENIZER), scratch);
              hub.download(NETWORKS, scratch);
            });
      }
    }
  }

  /** Deletes a download that proved unusable, so that the next attempt gets it anew. */
  void forget() {
    if (!named) {
      AtomicFiles.deleteTree(folder);
    }
  }
}
