package dev.blz.library.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** What a page says about itself, as it spells it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PageMetadata(
    @Nullable String description,
    @Nullable String language,
    @Nullable String version,
    @Nullable String lastUpdated) {
  public static final PageMetadata NONE = new PageMetadata(null, null, null, null);
}
