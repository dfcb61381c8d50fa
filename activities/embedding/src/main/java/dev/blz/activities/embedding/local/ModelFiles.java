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

/** A local model's tokenizer and ONNX file, in the user's own folder or else in the cache. */
final class ModelFiles {
  private static final String TOKENIZER = "tokenizer.json";

  /** The usual paths of an ONNX export, with the smaller and faster quantized form first. */
  private static final List<String> ONNX_FILES =
      List.of("onnx/model_quantized.onnx", "model_quantized.onnx", "onnx/model.onnx", "model.onnx");

  private final Settings settings;
  private final boolean isUserFolder;
  private final Path folder;

  ModelFiles(Settings settings) {
    this.settings = settings;
    Optional<Path> userFolder = settings.find(SemanticSettings.MODEL_FOLDER);
    isUserFolder = userFolder.isPresent();
    folder = userFolder.orElseGet(() -> cacheFolder(settings));
    if (isUserFolder && !isInstalled()) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          folder + " (" + SemanticSettings.MODEL_FOLDER.key() + ") holds no model.",
          "It needs " + TOKENIZER + " and one of " + String.join(", ", ONNX_FILES) + ".");
    }
  }

  private static Path cacheFolder(Settings settings) {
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

  /** The model's name in messages. */
  String name() {
    return isUserFolder ? folder.toString() : settings.get(SemanticSettings.MODEL);
  }

  boolean isInstalled() {
    return Files.isRegularFile(tokenizerFile()) && Files.isRegularFile(onnxFile());
  }

  Path tokenizerFile() {
    return folder.resolve(TOKENIZER);
  }

  Path onnxFile() {
    return ONNX_FILES.stream()
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(folder.resolve(ONNX_FILES.get(0)));
  }

  void install() throws IOException {
    if (!isInstalled()) {
      deleteDownload();
      try (ModelHub hub = new ModelHub(settings)) {
        AtomicFolder.create(
            folder,
            staging -> {
              hub.download(List.of(TOKENIZER), staging);
              hub.download(ONNX_FILES, staging);
            });
      }
    }
  }

  /** Deletes an unusable download so that it is fetched again. The user's own folder is kept. */
  void deleteDownload() {
    if (!isUserFolder) {
      AtomicFiles.deleteTree(folder);
    }
  }
}
