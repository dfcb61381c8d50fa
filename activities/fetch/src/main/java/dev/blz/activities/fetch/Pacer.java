package dev.blz.activities.fetch;

import okhttp3.HttpUrl;

/** Decides when each request may start, so that a site is not overloaded. */
public interface Pacer {
  Pacer NONE = url -> () -> {};

  /**
   * Blocks until a request to the URL may start. An unchecked exception means that the job allows
   * no request now, and callers must let it propagate.
   */
  Permit acquire(HttpUrl url);

  /** Permission for one request. Close it when the body has been read. */
  interface Permit extends AutoCloseable {
    @Override
    void close();
  }
}
