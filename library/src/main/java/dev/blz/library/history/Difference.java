package dev.blz.library.history;

import java.util.List;

/**
 * The pages that differ between two revisions.
 *
 * @param from 0 if no earlier revision is kept; nothing is then compared
 */
public record Difference(
    String alias,
    int from,
    int to,
    List<PageChange> added,
    List<PageChange> modified,
    List<PageChange> removed,
    int unchanged) {
  /**
   * One page.
   *
   * @param citation of its new text, or of its old text if it was removed
   * @param diff of its Markdown, in the unified format
   */
  public record PageChange(String url, String title, String citation, String diff) {}
}
