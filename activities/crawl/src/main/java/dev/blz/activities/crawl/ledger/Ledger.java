package dev.blz.activities.crawl.ledger;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.discovery.frontier.Visits;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.UncheckedIo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one job, by the key of their URL; a later entry replaces an earlier one. Entries
 * are held in memory and links stay on disk. Safe for many threads.
 */
public final class Ledger implements Visits, AutoCloseable {
  private static final int MAX_REDIRECTS = 10;

  private final Map<String, Row> rows = Collections.synchronizedMap(new LinkedHashMap<>());
  private final Path path;
  private final FrameFile file;

  private record Row(LedgerEntry entry, FrameFile.Span links) {}

  /** Opens or creates a ledger, and ignores the stored entries that fail {@code isValid}. */
  public Ledger(Path path, Predicate<LedgerEntry> isValid) {
    this(path, isValid, true);
  }

  /** Opens a ledger that exists, and leaves its file as it is. */
  public static Ledger readOnly(Path path) {
    return new Ledger(path, entry -> true, false);
  }

  private Ledger(Path path, Predicate<LedgerEntry> isValid, boolean writable) {
    this.path = path;
    try {
      Files.createDirectories(requireNonNull(path.getParent()));
      file =
          new FrameFile(
              path,
              writable,
              (head, links) -> put(Json.MAPPER.readValue(head, LedgerEntry.class), links));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    rows.values().removeIf(row -> !isValid.test(row.entry()));
  }

  public void record(LedgerEntry entry, PackedLinks links) {
    put(entry, UncheckedIo.get(() -> file.append(Json.bytes(entry), links.bytes())));
  }

  private void put(LedgerEntry entry, FrameFile.Span links) {
    boolean gone = entry.visit() instanceof Visit.Failed failed && failed.gone();
    rows.remove(goneKey(entry.url()));
    rows.put(gone ? goneKey(entry.url()) : NormalizedUrl.keyOf(entry.url()), new Row(entry, links));
  }

  private @Nullable Row row(String url) {
    Row gone = rows.get(goneKey(url));
    return gone != null ? gone : rows.get(NormalizedUrl.keyOf(url));
  }

  /** A 404 applies to one spelling only, since {@code /a/} may exist where {@code /a} does not. */
  private static String goneKey(String url) {
    return "gone " + url;
  }

  public Optional<LedgerEntry> entry(String url) {
    return Optional.ofNullable(row(url)).map(Row::entry);
  }

  /** Whether the URL has a final outcome. */
  public boolean contains(String url) {
    return row(url) != null;
  }

  public Optional<Visit.Stored> stored(String url) {
    return entry(url).flatMap(LedgerEntry::stored);
  }

  /** Whether the site said that there is no page at exactly this URL. */
  public boolean isGone(String url) {
    return rows.containsKey(goneKey(url));
  }

  /** Where a URL leads in the end, if it redirects. */
  public Optional<String> destinationOf(String url) {
    String current = url;
    for (int hop = 0;
        hop < MAX_REDIRECTS && find(current).orElse(null) instanceof Visit.Moved moved;
        hop++) {
      current = moved.target();
    }
    return Optional.of(current).filter(destination -> !destination.equals(url));
  }

  /** The entries, in the order in which their URLs were first recorded. */
  public List<LedgerEntry> entries() {
    synchronized (rows) {
      return rows.values().stream().map(Row::entry).toList();
    }
  }

  public PackedLinks packedLinks(String url) {
    Row row = row(url);
    return row == null
        ? PackedLinks.NONE
        : new PackedLinks(UncheckedIo.get(() -> file.read(row.links())));
  }

  @Override
  public Optional<Visit> find(String url) {
    return entry(url).map(LedgerEntry::visit);
  }

  @Override
  public List<Link> links(String url) {
    return UncheckedIo.get(packedLinks(url)::unpack);
  }

  /** Drops the validators and {@code lastmod} of the entries in memory. The file stays as it is. */
  public void forgetValidators() {
    rows.replaceAll((key, row) -> new Row(row.entry().withoutValidators(), row.links()));
  }

  /** Replaces another file with this ledger, atomically. */
  public void copyTo(Path target) {
    try {
      Path part = target.resolveSibling(target.getFileName() + ".part");
      Files.createDirectories(requireNonNull(target.getParent()));
      Files.copy(path, part, StandardCopyOption.REPLACE_EXISTING);
      AtomicFiles.sync(part);
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    UncheckedIo.run(file::close);
  }
}
