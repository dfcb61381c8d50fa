package dev.blz.activities.crawl.notes;

import static dev.blz.library.error.NextStep.Action.SET_FORCE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.ConverterVersion;
import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.PageId;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The crawler's own files in a source's folder. They only make a sync cheaper, or let it log in to
 * the site. A file that is lost or damaged counts as absent, and the sync asks the site again.
 */
public final class SourceNotes {
  private static final String SCHEDULE_CALLER = "schedule.json";

  private final Path folder;

  public SourceNotes(Library library, String alias) {
    folder = library.notesFolder(alias);
  }

  public SourceNotes(Source source) {
    folder = source.notesFolder();
  }

  /**
   * What earlier jobs have learnt for the next sync.
   *
   * @param pinned pages that the user asked for by name, which stay whatever the site lists
   */
  public record SyncState(LastmodTrust sitemap, List<String> pinned) {
    public static final SyncState NONE = new SyncState(LastmodTrust.UNPROVEN, List.of());
  }

  /** How far a sitemap's {@code lastmod} is trusted. */
  public enum LastmodTrust {
    UNPROVEN,
    /** It has been seen to change for some pages and not for others. */
    EARNED,
    /** A page changed while its {@code lastmod} did not. */
    LOST
  }

  /** Whether this job was the last to take the source over. */
  public boolean isOwnedBy(String jobId) {
    return read("owner.json", String.class).filter(jobId::equals).isPresent();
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

  /** The variables of the command that set the source's schedule. */
  record ScheduleCaller(Map<String, String> environment) {}

  public Optional<Map<String, String>> scheduleEnvironment() {
    return read(SCHEDULE_CALLER, ScheduleCaller.class).map(ScheduleCaller::environment);
  }

  /** Null forgets them. */
  public void saveScheduleEnvironment(@Nullable Map<String, String> environment) {
    if (environment == null) {
      AtomicFiles.deleteTree(folder.resolve(SCHEDULE_CALLER));
    } else {
      Json.write(folder.resolve(SCHEDULE_CALLER), new ScheduleCaller(environment));
    }
  }

  /**
   * Throws if a file is damaged that holds what the user gave, which no sync can work out again.
   */
  public void requireUserInputSound(boolean hasSchedule) {
    if (Json.isDamaged(folder.resolve("access.json"))) {
      throw BlzException.withSteps(
          ErrorCode.DAMAGED,
          folder.resolve("access.json") + " is damaged, and held the source's headers.",
          "Add the source again with %s.",
          SET_FORCE.step());
    }
    if (hasSchedule && Json.isDamaged(folder.resolve(SCHEDULE_CALLER))) {
      throw new BlzException(
          ErrorCode.DAMAGED,
          folder.resolve(SCHEDULE_CALLER) + " is damaged, and held the schedule's environment.",
          "Set the schedule again with `blz schedule set`.");
    }
  }

  public Optional<Survey> survey() {
    return read("survey.json", Survey.class);
  }

  public void saveSurvey(Survey survey) {
    Json.write(folder.resolve("survey.json"), survey);
  }

  public SyncState syncState() {
    return read("lessons.json", SyncState.class).orElse(SyncState.NONE);
  }

  public void saveSyncState(SyncState state) {
    Json.write(folder.resolve("lessons.json"), state);
  }

  /** Whether the current revision was converted by other rules than those of this release. */
  public boolean needsReconversion() {
    return read("converter.json", Integer.class).orElse(0) != ConverterVersion.CURRENT;
  }

  public void saveConverterVersion() {
    Json.write(folder.resolve("converter.json"), ConverterVersion.CURRENT);
  }

  /** The ledger of the job that made the current revision. */
  public Ledger openLedger(Predicate<LedgerEntry> isValid) {
    return new Ledger(folder.resolve("ledger"), isValid);
  }

  /** The same ledger, for a reader that must not write to the library. Empty if it is lost. */
  public Optional<Ledger> readLedger() {
    return Optional.of(folder.resolve("ledger"))
        .filter(file -> file.toFile().length() > 0)
        .map(Ledger::readOnly);
  }

  public void saveLedger(Ledger ledger) {
    ledger.copyTo(folder.resolve("ledger"));
  }

  /** Keeps a page's HTML as it was served, under a name that the site cannot influence. */
  public void saveOriginal(PageId page, String html) {
    AtomicFiles.replaceUnsynced(original(page), html.getBytes(UTF_8));
  }

  /** Deletes the original HTML of every page but these. */
  public void retainOriginals(Collection<PageId> pages) {
    if (Files.isDirectory(originals())) {
      Set<Path> kept = pages.stream().map(this::original).collect(Collectors.toSet());
      OptionalFiles.list(originals()).stream()
          .filter(file -> !kept.contains(file))
          .forEach(AtomicFiles::deleteTree);
    }
  }

  private Path original(PageId page) {
    return originals().resolve(page.hex() + ".html");
  }

  private Path originals() {
    return folder.resolve("html");
  }

  private <T> Optional<T> read(String name, Class<T> type) {
    return Json.readIfSound(folder.resolve(name), type);
  }
}
