package dev.blz.activities.crawl;

import dev.blz.activities.fetch.FetchFailure;

/** What servers make of HEAD requests. */
public final class Heads {
  private Heads() {}

  /** RFC 9110, sections 15.5.6 and 15.6.2. */
  public static boolean isUnsupported(FetchFailure failure) {
    Integer status = failure.status();
    return status != null && (status == 405 || status == 501);
  }
}
