package dev.blz.activities.embedding.model;

import dev.blz.library.settings.Setting;
import java.nio.file.Path;
import java.util.List;

/** The settings of semantic search: which embedding model is used, and where it runs. */
public final class SemanticSettings {
  /** Whether new sources get vectors unasked. */
  public enum Mode {
    OFF,
    /** Only if the local model is here already, so that nothing is downloaded or sent. */
    AUTO,
    ON
  }

  public static final Setting<Mode> MODE =
      Setting.choice(
          "semantic.mode",
          Mode.OFF,
          "Whether new sources get vectors in the background: off, auto (if the model is here) or on");
  public static final Setting<String> MODEL =
      Setting.text(
          "semantic.model",
          "Xenova/all-MiniLM-L6-v2",
          "The embedding model: its name on Hugging Face, or at semantic.url");
  public static final Setting<Path> MODEL_FOLDER =
      path("semantic.model_folder", "A folder with an ONNX model, to use instead of a download");
  public static final Setting<Path> RUNTIME_FILE =
      path("semantic.runtime_file", "The ONNX Runtime jar, for a machine without Maven");
  public static final Setting<String> HUB_URL =
      Setting.url("semantic.hub_url", "https://huggingface.co", "Where models are downloaded from")
          .alsoFrom("HF_ENDPOINT");
  public static final Setting<String> URL =
      Setting.url(
          "semantic.url", "", "An OpenAI-compatible API to embed with instead of a local model");
  public static final Setting<String> API_KEY =
      Setting.secret("semantic.api_key", "The key of the service at semantic.url");
  public static final Setting<Integer> BATCH_SIZE =
      Setting.count("semantic.batch_size", 32, "The most passages in one request to semantic.url");
  public static final Setting<Integer> REQUESTS_PER_MINUTE =
      Setting.count(
          "semantic.requests_per_minute",
          300,
          "The most requests that a job makes to semantic.url");
  public static final Setting<String> QUERY_PREFIX =
      Setting.text("semantic.query_prefix", "", "What the model wants before a query, if anything");
  public static final Setting<String> PASSAGE_PREFIX =
      Setting.text(
          "semantic.passage_prefix", "", "What the model wants before a passage, if anything");

  public static final List<Setting<?>> ALL =
      List.of(
          MODE,
          MODEL,
          MODEL_FOLDER,
          RUNTIME_FILE,
          HUB_URL,
          URL,
          API_KEY,
          BATCH_SIZE,
          REQUESTS_PER_MINUTE,
          QUERY_PREFIX,
          PASSAGE_PREFIX);

  private SemanticSettings() {}

  private static Setting<Path> path(String key, String description) {
    return new Setting<>(key, "", description, SemanticSettings::absolute, false);
  }

  /** A relative path is rejected because the worker has a different working folder. */
  private static Path absolute(String value) {
    Path path = Path.of(value);
    if (!path.isAbsolute()) {
      throw new IllegalArgumentException("Give the whole path, from the root.");
    }
    return path;
  }
}
