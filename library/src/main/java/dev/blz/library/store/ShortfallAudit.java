package dev.blz.library.store;

import dev.blz.library.source.Shortfall;
import java.util.List;
import java.util.Optional;

/**
 * Works out what a scraped source lacks, for one whose release did not record that. The crawler
 * implements it, since only the crawler can read its notes.
 */
public interface ShortfallAudit {
  /** Returns empty if the notes are lost. It uses no network and writes nothing. */
  Optional<List<Shortfall>> audit(Source source);
}
