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

/** Keeps the models of queries loaded. It downloads nothing, so that no query waits for that. */
public final class QueryModelCache implements QueryModels {
  /** The callers of one worker may each have settings of their own. */
  private static final int MOST_KEPT = 3;

  private final Map<List<Object>, ConfiguredModel> models = new LinkedHashMap<>(MOST_KEPT, 1, true);

  @Override
  public synchronized QueryModel chosenBy(Settings settings) {
    List<Object> choice = choice(settings);
    ConfiguredModel model = models.get(choice);
    if (model == null) {
      model = new ConfiguredModel(settings);
      models.put(choice, model);
    }
    if (models.size() > MOST_KEPT) {
      requireNonNull(models.remove(models.keySet().iterator().next())).close();
    }
    return model;
  }

  private static List<Object> choice(Settings settings) {
    List<Object> choice = new ArrayList<>();
    SemanticSettings.ALL.forEach(setting -> choice.add(settings.find(setting)));
    choice.add(ConfiguredModel.isRemote(settings) ? settings.stored() : LocalModel.stamp(settings));
    return choice;
  }
}
