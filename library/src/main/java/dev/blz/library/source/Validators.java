package dev.blz.library.source;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** The response headers with which a conditional request is made (RFC 9110, section 8.8). */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Validators(@Nullable String etag, @Nullable String lastModified) {
  public static final Validators NONE = new Validators(null, null);

  /** Whether the server sent at least one of them. */
  public boolean exist() {
    return etag != null || lastModified != null;
  }
}
