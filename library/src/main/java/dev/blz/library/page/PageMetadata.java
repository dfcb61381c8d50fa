package dev.blz.library.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * The metadata that a page declares, exactly as written there.
 *
 * @param thin set by blz, not by the page: why its Markdown may lack much of its text
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PageMetadata(
    @Nullable String description,
    @Nullable String language,
    @Nullable String version,
    @Nullable String lastUpdated,
    @Nullable String thin) {
  public static final PageMetadata NONE = new PageMetadata(null, null, null, null);

  /** The reason for being thin that a browser cures, and a selector does not. */
  public static final String FILLED_BY_SCRIPTS = "Scripts seem to add most of the page's text.";

  public PageMetadata(
      @Nullable String description,
      @Nullable String language,
      @Nullable String version,
      @Nullable String lastUpdated) {
    this(description, language, version, lastUpdated, null);
  }

  /** A null reason removes the mark. */
  public PageMetadata markedThin(@Nullable String reason) {
    return new PageMetadata(description, language, version, lastUpdated, reason);
  }
}
