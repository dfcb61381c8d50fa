package dev.blz.activities.fetch;

import static org.assertj.core.api.Assertions.assertThat;

/** Unwraps the results that the tests of fetching expect. */
public final class FetchResults {
  private FetchResults() {}

  static FetchFailure failure(FetchResult result) {
    assertThat(result).isInstanceOf(FetchResult.Failed.class);
    return ((FetchResult.Failed) result).failure();
  }
}
