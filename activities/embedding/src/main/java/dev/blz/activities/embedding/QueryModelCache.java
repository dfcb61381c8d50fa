package dev.blz.activities.embedding;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.settings.Settings;
import dev.blz.library.vectors.QueryModel;
import dev.blz.library.vectors.QueryModels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps the models for queries loaded. It never downloads one, so that no query has to wait. */
public final class QueryModelCache implements QueryModels {
  /** Several models are kept because the callers of one worker may have different settings. */
  private static final int MAX_MODELS = 3;

  private final Map<List<Object>, ConfiguredModel> models =
      new LinkedHashMap<>(MAX_MODELS, 1, true);

  @Override
  public synchronized QueryModel forSettings(Settings settings) {
    List<Object> key = cacheKey(settings);
    ConfiguredModel model = models.get(key);
    if (model == null) {
      model = new ConfiguredModel(settings);
      models.put(key, model);
    }
    if (models.size() > MAX_MODELS) {
      requireNonNull(models.remove(models.keySet().iterator().next())).close();
    }
    return model;
  }

  private static List<Object> cacheKey(Settings settings) {
    List<Object> key = new ArrayList<>();
    SemanticSettings.ALL.forEach(setting -> key.add(settings.find(setting)));
    key.add(
        ConfiguredModel.isRemote(settings) ? settings.stored() : LocalModel.fileStamp(settings));
    return key;
  }
}
