package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.library.source.Scraping;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The CSS selectors with which a user overrides what is kept of a page.
 *
 * @param content selects the main content, or is null to detect it
 * @param drop selects what to leave out of the text, or is null
 */
public record ContentSelectors(@Nullable String content, @Nullable String drop) {
  public static final ContentSelectors NONE = new ContentSelectors(null, null);

  public static ContentSelectors of(Scraping scraping) {
    return new ContentSelectors(scraping.selector(), scraping.drop());
  }

  /** Joins the values of a repeated option into one selector list, or null if there are none. */
  public static @Nullable String join(List<String> selectors) {
    return selectors.isEmpty() ? null : String.join(", ", selectors);
  }

  public boolean isEmpty() {
    return equals(NONE);
  }

  /** Throws a {@link BlzException} for an invalid selector, so that a job can fail early. */
  public void validate() {
    Stream.of(content, drop).filter(Objects::nonNull).forEach(CssQuery::parse);
  }
}
