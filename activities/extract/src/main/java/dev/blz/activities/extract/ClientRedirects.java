package dev.blz.activities.extract;

import dev.blz.activities.fetch.FetchFailure;
import java.util.function.Function;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/** Follows the redirects that only an extractor sees, such as a meta refresh or a script's. */
public final class ClientRedirects {
  private ClientRedirects() {}

  /** Extracts {@code start}, and then each redirect target that the filter accepts. */
  public static Extraction follow(
      String start,
      int maxRedirects,
      Predicate<HttpUrl> filter,
      Function<String, Extraction> extract) {
    String url = start;
    for (int redirects = 0; redirects <= maxRedirects; redirects++) {
      Extraction result = extract.apply(url);
      if (!(result instanceof Extraction.Moved moved)) {
        return result;
      }
      url = moved.target();
      HttpUrl target = HttpUrl.parse(url);
      if (target == null || !filter.test(target)) {
        return result;
      }
    }
    return new Extraction.Failed(FetchFailure.tooManyRedirects(maxRedirects), 0);
  }
}
