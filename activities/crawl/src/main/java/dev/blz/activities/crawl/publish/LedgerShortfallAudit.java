package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Shortfall;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.ShortfallAudit;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import java.util.List;
import java.util.Optional;

/** Replays the crawl that made a source from its notes. The library finds it as a service. */
public final class LedgerShortfallAudit implements ShortfallAudit {
  @Override
  public Optional<List<Shortfall>> audit(Source source) {
    SourceNotes notes = new SourceNotes(source);
    return notes
        .survey()
        .flatMap(survey -> notes.readLedger().map(ledger -> replay(source, survey, ledger)));
  }

  private static List<Shortfall> replay(Source source, Survey survey, Ledger ledger) {
    try (ledger) {
      Selection selection = source.facts().recipe().selection();
      var counter =
          new ShortfallCounter(
              new Frontier(survey, selection, ledger),
              ledger,
              source.pageRefs().stream().map(PageRef::url));
      // Today's frontier may ask for a link list that the crawl had no use for, which is no loss.
      return counter.count(selection, survey.strategy(), Shortfall.Cause.UNFINISHED).stream()
          .filter(shortfall -> shortfall.pages() > 0)
          .toList();
    }
  }

  /**
   * Stores the shortfalls of each source that lacks them, so that readers need not work them out.
   */
  public static void recordMissing(LibraryWriter writer) {
    for (String alias : writer.library().aliases()) {
      RevisionWriter.findReadable(writer.library(), alias)
          .filter(source -> source.facts().shortfalls() == null)
          .map(Source::shortfalls)
          .ifPresent(
              found ->
                  writer.update(
                      alias,
                      facts -> facts.shortfalls() == null ? facts.withShortfalls(found) : facts));
    }
  }
}
