package dev.blz.library.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** The metadata that a page declares, exactly as written there. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PageMetadata(
    @Nullable String description,
    @Nullable String language,
    @Nullable String version,
    @Nullable String lastUpdated) {
  public static final PageMetadata NONE = new PageMetadata(null, null, null, null);
}
