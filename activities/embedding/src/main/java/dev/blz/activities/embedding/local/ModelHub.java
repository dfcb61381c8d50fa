package dev.blz.activities.embedding.local;

import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import okhttp3.HttpUrl;

/** Downloads the files of the configured model from Hugging Face, or from a mirror of it. */
final class ModelHub implements AutoCloseable {
  private static final long MAX_FILE_BYTES = 2L << 30;

  private final String hubUrl;
  private final String model;
  private final Fetcher fetcher;

  ModelHub(Settings settings) {
    hubUrl = settings.get(SemanticSettings.HUB_URL);
    model = settings.get(SemanticSettings.MODEL);
    fetcher = new Fetcher(settings, SiteAccess.to(hubUrl));
  }

  /** Downloads the first of these files that the model has. */
  void download(List<String> alternatives, Path folder) {
    for (String name : alternatives) {
      FetchRequest request = FetchRequest.get(hubUrl + "/" + model + "/resolve/main/" + name);
      Path file = folder.resolve(Path.of(name).getFileName());
      if (!(fetcher.download(request, file, MAX_FILE_BYTES) instanceof FetchResult.Failed failed)) {
        return;
      }
      if (failed.failure().kind() != FetchFailure.Kind.GONE) {
        throw unavailable(failed.failure().message());
      }
    }
    throw unavailable("it has no " + alternatives.get(0));
  }

  private BlzException unavailable(String reason) {
    return new BlzException(
        ErrorCode.UNREACHABLE,
        "Cannot download the model %s from %s: %s."
            .formatted(model, HttpUrl.get(hubUrl).host(), reason),
        "Check the name and try again, or name a folder with the model in %s."
            .formatted(SemanticSettings.MODEL_FOLDER.key()));
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
