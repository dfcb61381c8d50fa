package dev.blz.library.store;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.format.FormatMarker;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.settings.Home;
import dev.blz.library.source.Alias;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The library as readers see it. It takes no lock, is thread-safe, and is always up to date. */
public final class Library implements AutoCloseable {
  private final Path folder;
  private final Map<String, Source> sources = new ConcurrentHashMap<>();

  private final Map<String, OpenIndex> indexes = new ConcurrentHashMap<>();

  private Library(Path folder) {
    this.folder = folder;
  }

  /** Opens the library without changing anything; a missing folder is an empty library. */
  public static Library open(Home home) {
    FormatMarker.check(home.library());
    return new Library(home.library());
  }

  public Path folder() {
    return folder;
  }

  /** In alphabetical order. */
  public List<String> aliases() {
    FormatMarker.check(folder);
    return SourceFolder.aliases(folder);
  }

  public Optional<Source> find(String alias) {
    String name = Alias.spelling(alias);
    if (!Alias.isValid(name)) {
      return Optional.empty();
    }
    Optional<Source> source = Source.load(SourceFolder.of(folder, name), sources.get(name));
    source.ifPresentOrElse(found -> sources.put(name, found), () -> forget(name));
    return source;
  }

  public Source get(String alias) {
    return find(alias).orElseThrow(() -> noSuchSource(alias));
  }

  /** Reads a source, and starts over if a writer took away what was being read. */
  public <T> T read(String alias, Function<Source, T> reader) {
    while (true) {
      Source source = get(alias);
      try {
        return reader.apply(source);
      } catch (BlzException e) {
        if (e.code() != ErrorCode.DAMAGED || source.isCurrent()) {
          throw e;
        }
      }
    }
  }

  /** A source with its index, which is rebuilt first if it is missing, damaged or foreign. */
  public IndexedSource indexed(String alias) {
    Optional<IndexedSource> open = Optional.empty();
    while (open.isEmpty()) {
      open =
          read(
              alias,
              source -> {
                try {
                  return indexes
                      .computeIfAbsent(source.alias(), name -> new OpenIndex())
                      .acquire(source);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
    }
    return open.get();
  }

  /** Has each index checked byte for byte before it is used again. */
  public void distrustIndexes() {
    indexes.values().forEach(OpenIndex::distrust);
  }

  /** A stored page, whether or not a revision names it; empty if it is missing or damaged. */
  public Optional<Page> page(String alias, PageId id) {
    return SourceFolder.of(folder, alias).pages().find(id);
  }

  /** The pages of the current revision; none if there is no such source. */
  public List<PageRef> pages(String alias) {
    return find(alias).map(Source::pageRefs).orElse(List.of());
  }

  /** Where the crawler may keep its own state. The folder is deleted with the source. */
  public Path notesFolder(String alias) {
    return SourceFolder.of(folder, alias).notes();
  }

  /** Lets go of the open indexes. */
  @Override
  public void close() {
    List.copyOf(sources.keySet()).forEach(this::forget);
  }

  private void forget(String alias) {
    sources.remove(alias);
    Optional.ofNullable(indexes.get(alias)).ifPresent(OpenIndex::close);
  }

  private BlzException noSuchSource(String alias) {
    List<String> aliases = aliases();
    String typed = Alias.spelling(alias);
    String hint =
        aliases.stream()
            .filter(
                name ->
                    name.contains(typed)
                        || typed.contains(name)
                        || NearestName.distance(typed, name) <= Math.max(2, typed.length() / 3))
            .min(Comparator.comparingInt(name -> NearestName.distance(typed, name)))
            .map(nearest -> "Did you mean '" + nearest + "'?")
            .orElse(
                aliases.isEmpty()
                    ? "Add one with `blz add ALIAS TARGET`."
                    : "`blz list` shows the sources.");
    return new BlzException(ErrorCode.NOT_FOUND, "There is no source '" + alias + "'.", hint);
  }
}
