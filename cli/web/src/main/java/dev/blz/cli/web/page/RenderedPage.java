package dev.blz.cli.web.page;

import dev.blz.library.assembly.LineRange;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page as the browser shows it. All line numbers are those of citations.
 *
 * @param version null for an earlier revision, whose version is not kept
 * @param cited the lines to mark; empty if the citation names the whole page
 * @param rest the citation of the cited lines that are on other pages
 * @param anchors the line that each of the page's fragments names
 */
public record RenderedPage(
    String alias,
    int revision,
    int currentRevision,
    @Nullable String version,
    PageLink page,
    LineRange lines,
    String html,
    List<OutlineEntry> outline,
    Map<String, Integer> anchors,
    List<LineRange> cited,
    @Nullable String rest,
    List<String> warnings,
    @Nullable PageLink previous,
    @Nullable PageLink next) {
  /** A heading. The page's title has depth 1. */
  public record OutlineEntry(String heading, int depth, int line) {}
}
