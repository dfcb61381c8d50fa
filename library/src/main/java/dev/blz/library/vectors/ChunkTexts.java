package dev.blz.library.vectors;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Sha256;
import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.Inline;
import dev.blz.library.markdown.Structure;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The chunks of an open index as a model sees them. */
final class ChunkTexts {
  /** Raise it when a chunk's text is made differently. Texts that stay keep their vectors. */
  private static final int VERSION = 1;

  /** More than a small model reads, and less than any service refuses. */
  private static final int LONGEST_TEXT = 2000;

  private static final Pattern PADDING = Pattern.compile("[\\s|]+");
  private static final Pattern QUOTE_MARKS = Pattern.compile("^[ >]+");

  private final Source source;
  private final ChunkIndex index;

  ChunkTexts(IndexedSource open) {
    source = open.source();
    index = open.index();
  }

  /**
   * For each chunk a number that stays the same for as long as its page does, and that is known
   * without reading any text.
   */
  long[] places() {
    long[] places = new long[index.chunks()];
    Set<Long> taken = new HashSet<>();
    for (int owner = 0; owner < index.owners(); owner++) {
      int first = index.firstChunk(owner);
      int count = index.firstChunk(owner + 1) - first;
      String name = owner < index.pages() ? source.pageRefs().get(owner).id().hex() : entry(owner);
      long place = HexFormat.fromHexDigitsToLong(Sha256.hex(VERSION + " " + count, name), 0, 16);
      for (int chunk = first; chunk < first + count; chunk++) {
        while (!taken.add(place)) {
          place++;
        }
        places[chunk] = place;
      }
    }
    return places;
  }

  /** The title, the heading path and the words, without markup. */
  String text(int chunk) throws IOException {
    int owner = index.ownerOf(chunk);
    String text = owner < index.pages() ? plain(index.passage(chunk)) : entry(owner);
    int end = Math.min(text.length(), LONGEST_TEXT);
    boolean splitsPair = end < text.length() && Character.isLowSurrogate(text.charAt(end));
    return text.substring(0, splitsPair ? end - 1 : end);
  }

  private String entry(int owner) {
    IndexEntry entry = source.links().entries().get(owner - index.pages());
    List<String> path = new ArrayList<>(entry.group());
    path.add(entry.title());
    return joined(path, Inline.of(requireNonNullElse(entry.description(), "")).text());
  }

  private static String plain(Passage passage) {
    Passage.Mark top = passage.marks().get(0);
    Structure structure = new Structure(passage.lines());
    StringBuilder body = new StringBuilder();
    for (int at = top.heading() ? 1 : 0;
        at < passage.lines().size() && body.length() < 2 * LONGEST_TEXT;
        at++) {
      String line = passage.lines().get(at);
      String words =
          switch (structure.kind(at)) {
            case CODE -> line;
            case HEADING -> Inline.of(line.replaceFirst("^[ #]+", "")).text();
            case TEXT, TABLE_ROW ->
                at <= 2 && line.startsWith("Source: ")
                    ? ""
                    : Inline.of(QUOTE_MARKS.matcher(line).replaceFirst("")).text();
            case BLANK, UNDERLINE, FENCE_OPEN, FENCE_CLOSE, APPARATUS -> "";
          };
      body.append(words).append(' ');
    }
    return joined(top.path(), body);
  }

  private static String joined(List<String> path, CharSequence body) {
    return String.join(" > ", path) + "\n" + PADDING.matcher(body).replaceAll(" ").strip();
  }
}
