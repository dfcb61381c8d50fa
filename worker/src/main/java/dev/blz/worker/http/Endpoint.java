package dev.blz.worker.http;

/** A worker's port, as its callers need to know it. */
public record Endpoint(String url, String token) {
  @Override
  public String toString() {
    return url;
  }
}
