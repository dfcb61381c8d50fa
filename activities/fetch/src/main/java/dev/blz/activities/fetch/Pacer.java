package dev.blz.activities.fetch;

import okhttp3.HttpUrl;

/** Decides when each request may go out, so that a site is never overwhelmed. */
public interface Pacer {
  Pacer NONE = url -> () -> {};

  /**
   * Blocks until a request to the URL may start. An unchecked exception means that the job wants no
   * request now, and must reach the caller unchanged.
   */
  Turn await(HttpUrl url);

  /** The right to one request, closed when its body has been read. */
  interface Turn extends AutoCloseable {
    @Override
    void close();
  }
}
