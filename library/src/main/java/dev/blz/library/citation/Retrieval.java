package dev.blz.library.citation;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of {@code blz get}, with one {@link Request} for each citation. */
public record Retrieval(List<Request> requests, long executionTimeMs, int totalSources) {
  /**
   * The text of one citation: in the flat fields if it has one range, else in {@code ranges}.
   *
   * @param alias as typed
   * @param source the alias as the library spells it
   * @param citation of what was returned, pinned to its revision
   * @param next the citation of what a limit left out
   * @param warning why the text was cut
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Request(
      String alias,
      String source,
      int revision,
      String citation,
      String url,
      @Nullable String title,
      @Nullable String version,
      @Nullable String snippet,
      @Nullable Integer lineStart,
      @Nullable Integer lineEnd,
      @Nullable List<Range> ranges,
      String checksum,
      @Nullable Integer contextApplied,
      @Nullable Boolean truncated,
      @Nullable String next,
      @Nullable String warning) {
    /** Returns the ranges as a list, even if there is only one. */
    public List<Range> allRanges() {
      if (ranges != null) {
        return ranges;
      }
      return List.of(
          new Range(
              requireNonNull(lineStart), requireNonNull(lineEnd), requireNonNull(snippet), url));
    }
  }

  /** Some lines, and the page and anchor where they start. */
  public record Range(int lineStart, int lineEnd, String snippet, String url) {}
}
