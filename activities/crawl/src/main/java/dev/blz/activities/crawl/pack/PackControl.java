package dev.blz.activities.crawl.pack;

import dev.blz.library.source.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What commands ask of the library's writer about packs. It needs no Temporal. */
public interface PackControl {
  /** Adds all of the wanted sources, or on any fault in the pack or the request none. */
  List<AddedSource> add(PackRequest request);

  /**
   * A pack to add.
   *
   * @param file the pack on this machine
   * @param typed the pack's file or URL as the user gave it
   * @param alias the name for the pack's one source, or that of the one to take; null for all
   */
  record PackRequest(
      String file, Origin typed, @Nullable String alias, boolean replace, long maxBytes) {}

  /**
   * A source that a pack has added.
   *
   * @param packedRevision differs from {@code revision} if this library had used that number
   * @param origin where it syncs from, if anywhere
   */
  record AddedSource(
      String alias, int pages, int revision, int packedRevision, @Nullable String origin) {}
}
