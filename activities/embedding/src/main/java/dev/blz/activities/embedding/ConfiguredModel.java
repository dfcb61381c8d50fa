package dev.blz.activities.embedding;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.vectors.QueryModel;
import java.util.List;

/** The model that the settings select, with prefixes added and vectors normalized. Thread-safe. */
final class ConfiguredModel implements QueryModel, AutoCloseable {
  private final Embedder embedder;
  private final String queryPrefix;
  private final String passagePrefix;

  /** Neither downloads anything nor calls a service. */
  ConfiguredModel(Settings settings) {
    queryPrefix = prefix(settings.get(SemanticSettings.QUERY_PREFIX));
    passagePrefix = prefix(settings.get(SemanticSettings.PASSAGE_PREFIX));
    embedder = isRemote(settings) ? RemoteModelLoader.load(settings) : LocalModel.open(settings);
  }

  static boolean isRemote(Settings settings) {
    return settings.find(SemanticSettings.URL).isPresent();
  }

  private static String prefix(String setting) {
    return setting.isEmpty() ? "" : setting + " ";
  }

  @Override
  public String identity() {
    return embedder.identity() + " " + passagePrefix;
  }

  int batchSize() {
    return embedder.batchSize();
  }

  int parallelism() {
    return embedder.parallelism();
  }

  List<float[]> embedPassages(List<String> texts) {
    List<String> prefixed = texts.stream().map(passagePrefix::concat).toList();
    return embedder.embed(prefixed, true).stream().map(ConfiguredModel::normalize).toList();
  }

  @Override
  public float[] embedQuery(String text) {
    return normalize(embedder.embed(List.of(queryPrefix + text), false).get(0));
  }

  private static float[] normalize(float[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    if (squares == 0 || !Double.isFinite(squares)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The model gave an empty or infinite vector.",
          "Check that " + SemanticSettings.MODEL.key() + " names an embedding model.");
    }
    double length = Math.sqrt(squares);
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (float) (vector[i] / length);
    }
    return vector;
  }

  @Override
  public void close() {
    embedder.close();
  }
}
