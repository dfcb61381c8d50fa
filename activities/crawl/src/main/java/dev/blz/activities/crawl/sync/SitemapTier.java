package dev.blz.activities.crawl.sync;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.notes.SourceNotes.Trust;
import dev.blz.activities.discovery.survey.Survey;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tier 0: which known pages a sitemap's {@code lastmod} can vouch for. */
public final class SitemapTier {
  /** A date alone cannot tell of a second change on its own day, in any time zone. */
  private static final Duration DATE_DOUBT = Duration.ofDays(2);

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

  private final Survey survey;
  private final Trust trust;
  private final int moved;
  private final int dated;

  public SitemapTier(Survey survey, List<LedgerEntry> known, Trust before) {
    this.survey = survey;
    moved =
        (int) known.stream().filter(entry -> entry.lastmod() != null && hasMoved(entry)).count();
    dated = moved + (int) known.stream().filter(this::standsStill).count();
    trust = before == Trust.UNPROVEN && moved > 0 && moved < dated ? Trust.EARNED : before;
  }

  /** The trust that the sitemap has once these pages are known to have changed. */
  public Trust trustAfter(List<LedgerEntry> modified) {
    return modified.stream().anyMatch(entry -> standsStill(entry) && hasTime(entry))
        ? Trust.LOST
        : trust;
  }

  /**
   * Whether the page may be skipped.
   *
   * @param paid whether scraping it costs credits, which a mere lack of proof does not justify
   */
  boolean vouchesFor(LedgerEntry entry, boolean paid) {
    if (!standsStill(entry) || trust == Trust.LOST) {
      return false;
    }
    boolean canHead = HeadTier.canTest(entry);
    boolean believed = trust == Trust.EARNED || (paid && !canHead);
    return believed && (hasTime(entry) || (!canHead && wasCheckedAfterItsDate(entry)));
  }

  /** Whether the sitemap singles the page out as changed, so that a HEAD would be wasted. */
  boolean singlesOut(LedgerEntry entry) {
    return hasMoved(entry) && 2 * moved <= dated;
  }

  boolean isSilent() {
    return moved == 0;
  }

  boolean standsStill(LedgerEntry entry) {
    return survey.lastmod(entry.url()).filter(now -> now.equals(entry.lastmod())).isPresent();
  }

  boolean hasMoved(LedgerEntry entry) {
    return survey.lastmod(entry.url()).filter(now -> !now.equals(entry.lastmod())).isPresent();
  }

  /** Generators that know only the day often pad it with midnight. */
  private static boolean hasTime(LedgerEntry entry) {
    String lastmod = requireNonNull(entry.lastmod());
    return lastmod.contains(":") && !lastmod.contains("T00:00:00");
  }

  private static boolean wasCheckedAfterItsDate(LedgerEntry entry) {
    Matcher date = DATE.matcher(requireNonNull(entry.lastmod()));
    return date.lookingAt()
        && date.group()
                .compareTo(entry.checkedAt().minus(DATE_DOUBT).toString().substring(0, date.end()))
            <= 0;
  }
}
