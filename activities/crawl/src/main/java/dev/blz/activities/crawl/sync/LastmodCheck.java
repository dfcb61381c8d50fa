package dev.blz.activities.crawl.sync;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.notes.SourceNotes.LastmodTrust;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.discovery.survey.Survey;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides which known pages a sitemap's {@code lastmod} shows to be unchanged. */
public final class LastmodCheck {
  /** A date without a time hides a second change on the same day, which may be in any time zone. */
  private static final Duration DATE_MARGIN = Duration.ofDays(2);

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

  private final Survey survey;
  private final LastmodTrust trust;
  private final int changed;
  private final int dated;

  LastmodCheck(Survey survey, List<LedgerEntry> previous, LastmodTrust before) {
    this.survey = survey;
    changed =
        (int) previous.stream().filter(old -> old.lastmod() != null && hasNewLastmod(old)).count();
    dated = changed + (int) previous.stream().filter(this::hasSameLastmod).count();
    boolean proven = before == LastmodTrust.UNPROVEN && changed > 0 && changed < dated;
    trust = proven ? LastmodTrust.EARNED : before;
  }

  /** The trust is lost if a crawl found new text on a page whose exact time stayed the same. */
  public static LastmodTrust trustAfter(Crawl crawl, LastmodTrust before) {
    List<LedgerEntry> previous = crawl.recorder().previousEntries();
    LastmodCheck sitemap = new LastmodCheck(crawl.job().survey().get(), previous, before);
    boolean missedAChange =
        previous.stream()
            .filter(old -> hasNewText(old, crawl.ledger()))
            .anyMatch(old -> sitemap.hasSameLastmod(old) && hasTime(old));
    return missedAChange ? LastmodTrust.LOST : sitemap.trust;
  }

  private static boolean hasNewText(LedgerEntry old, Ledger ledger) {
    Optional<String> before = old.stored().map(Visit.Stored::textHash);
    Optional<String> now = ledger.stored(old.url()).map(Visit.Stored::textHash);
    return before.isPresent() && now.isPresent() && !now.equals(before);
  }

  /**
   * Whether the page may be taken as unchanged without a request.
   *
   * @param paid whether a scrape costs credits, in which case an unproven sitemap is believed
   *     rather than paying for a page that a HEAD cannot check
   */
  boolean allowsSkipping(LedgerEntry entry, boolean paid) {
    if (!hasSameLastmod(entry) || trust == LastmodTrust.LOST) {
      return false;
    }
    boolean canHead = HeadRequestCheck.canCheck(entry);
    boolean believed = trust == LastmodTrust.EARNED || (paid && !canHead);
    return believed && (hasTime(entry) || (!canHead && wasCheckedAfterItsDate(entry)));
  }

  /** Whether the page is among a minority with a new {@code lastmod}, so a HEAD would be wasted. */
  boolean isAmongFewChanged(LedgerEntry entry) {
    return hasNewLastmod(entry) && 2 * changed <= dated;
  }

  boolean showsNoChange() {
    return changed == 0;
  }

  boolean hasSameLastmod(LedgerEntry entry) {
    return survey.lastmod(entry.url()).filter(now -> now.equals(entry.lastmod())).isPresent();
  }

  boolean hasNewLastmod(LedgerEntry entry) {
    return survey.lastmod(entry.url()).filter(now -> !now.equals(entry.lastmod())).isPresent();
  }

  /** Midnight does not count, since generators that know only the day often pad it with zeros. */
  private static boolean hasTime(LedgerEntry entry) {
    String lastmod = requireNonNull(entry.lastmod());
    return lastmod.contains(":") && !lastmod.contains("T00:00:00");
  }

  private static boolean wasCheckedAfterItsDate(LedgerEntry entry) {
    Matcher date = DATE.matcher(requireNonNull(entry.lastmod()));
    String checked = entry.checkedAt().minus(DATE_MARGIN).toString();
    return date.lookingAt() && date.group().compareTo(checked.substring(0, date.end())) <= 0;
  }
}
