package dev.blz.library.source;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** What a server gave to tell later whether a resource has changed (RFC 9110, section 8.8). */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Validators(@Nullable String etag, @Nullable String lastModified) {
  public static final Validators NONE = new Validators(null, null);

  public boolean exist() {
    return etag != null || lastModified != null;
  }
}
