package dev.blz.activities.crawl.notes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.PageId;
import dev.blz.library.store.Library;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The crawler's own files in a source's folder. They only make a sync cheaper or able to get in:
 * whatever of them is lost or damaged is found out again from the site.
 */
public final class SourceNotes {
  private final Path folder;

  public SourceNotes(Library library, String alias) {
    folder = library.notesFolder(alias);
  }

  /**
   * What syncs have learnt.
   *
   * @param pinned pages that the user asked for by name, which stay whatever the site lists
   */
  public record Lessons(Trust sitemap, List<String> pinned) {
    public static final Lessons NONE = new Lessons(Trust.UNPROVEN, List.of());
  }

  /** How far a sitemap's {@code lastmod} is believed. */
  public enum Trust {
    UNPROVEN,
    /** It has been seen to move for some pages and not for all. */
    EARNED,
    /** A page changed while its {@code lastmod} did not. */
    LOST
  }

  /** The job that last took the source over. */
  public Optional<String> owner() {
    return read("owner.json", String.class);
  }

  public void saveOwner(String jobId) {
    Json.write(folder.resolve("owner.json"), jobId);
  }

  public Optional<SiteAccess> access() {
    return read("access.json", SiteAccess.class);
  }

  public void saveAccess(SiteAccess access) {
    Json.write(folder.resolve("access.json"), access);
  }

  public Optional<Survey> survey() {
    return read("survey.json", Survey.class);
  }

  public void saveSurvey(Survey survey) {
    Json.write(folder.resolve("survey.json"), survey);
  }

  public Lessons lessons() {
    return read("lessons.json", Lessons.class).orElse(Lessons.NONE);
  }

  public void saveLessons(Lessons lessons) {
    Json.write(folder.resolve("lessons.json"), lessons);
  }

  /** The ledger of the job that made the current revision. */
  public Ledger openLedger(Predicate<LedgerEntry> stillGood) {
    return new Ledger(folder.resolve("ledger"), stillGood);
  }

  public void saveLedger(Ledger ledger) {
    ledger.copyTo(folder.resolve("ledger"));
  }

  /** Keeps a page's HTML as it came, under a name in which the site has no say. */
  public void saveOriginal(PageId page, String html) {
    AtomicFiles.replaceUnsynced(originals().resolve(page.hex() + ".html"), html.getBytes(UTF_8));
  }

  /** Deletes the originals of all other pages. */
  public void keepOriginals(Collection<PageId> pages) {
    if (Files.isDirectory(originals())) {
      Set<Path> kept =
          pages.stream()
              .map(page -> originals().resolve(page.hex() + ".html"))
              .collect(Collectors.toSet());
      try (Stream<Path> files = Files.list(originals())) {
        files.filter(file -> !kept.contains(file)).forEach(AtomicFiles::deleteTree);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public Path originals() {
    return folder.resolve("html");
  }

  private <T> Optional<T> read(String name, Class<T> type) {
    try {
      return Json.read(folder.resolve(name), type);
    } catch (BlzException damaged) {
      return Optional.empty();
    }
  }
}
