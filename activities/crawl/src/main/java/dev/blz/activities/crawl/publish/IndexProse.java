package dev.blz.activities.crawl.publish;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.page.Page;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The prose of an {@code llms.txt}, which follows a full text that does not already have it. */
final class IndexProse {
  private final @Nullable Page page;
  private final Set<String> missingLines = new HashSet<>();

  IndexProse(Survey survey, Survey.FullTextFile text) {
    String prose = text.indexProse();
    String url = survey.proseUrl();
    page = prose == null || url == null ? null : Page.of(url, survey.name(), prose);
    if (page != null) {
      // The two files often differ in their titles and summaries alone.
      page.markdown()
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith(">"))
          .forEach(missingLines::add);
    }
  }

  /** Takes note of the lines that this page of the full text has. */
  void compareWith(Page other) {
    if (isMissing()) {
      other.markdown().lines().map(String::strip).forEach(missingLines::remove);
    }
  }

  boolean isMissing() {
    return !missingLines.isEmpty();
  }

  Optional<Page> pageIfMissing() {
    return Optional.ofNullable(page).filter(unused -> isMissing());
  }
}
