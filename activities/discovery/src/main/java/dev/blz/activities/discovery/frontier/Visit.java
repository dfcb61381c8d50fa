package dev.blz.activities.discovery.frontier;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.blz.library.page.PageId;
import dev.blz.library.source.Validators;
import org.jspecify.annotations.Nullable;

/** The final outcome of one URL in a job. The records' names are JSON type tags. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(Visit.Stored.class),
  @JsonSubTypes.Type(Visit.Moved.class),
  @JsonSubTypes.Type(Visit.Skipped.class),
  @JsonSubTypes.Type(Visit.Failed.class)
})
public sealed interface Visit {
  /**
   * A page that is in the library's store.
   *
   * @param url the page's final URL, which may differ from the visited one after a redirect
   * @param textHash from {@code TextHash.of}, so it is equal for pages with the same text
   */
  record Stored(
      String url,
      PageId page,
      String title,
      String textHash,
      @Nullable String canonicalUrl,
      @Nullable String language,
      Validators validators)
      implements Visit {
    public Stored withoutValidators() {
      return new Stored(url, page, title, textHash, canonicalUrl, language, Validators.NONE);
    }
  }

  /** The URL redirects to another page. */
  record Moved(String target) implements Visit {}

  /** The response was not documentation. */
  record Skipped(String reason) implements Visit {}

  /** The URL gave no page. It is {@code gone} if the status was 404 or 410. */
  record Failed(String error, int attempts, boolean gone) implements Visit {}
}
