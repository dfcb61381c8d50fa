package dev.blz.worker.http;

/** The URL and token of a worker's port. {@code toString} omits the token, so it is safe to log. */
public record Endpoint(String url, String token) {
  @Override
  public String toString() {
    return url;
  }
}
