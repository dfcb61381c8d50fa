package dev.blz.library.index;

import dev.blz.library.page.PageId;
import dev.blz.library.page.PageKey;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;

/**
 * One commit of an index, open for searching. Its chunks are numbered in reading order, and after
 * them the index entries, each as one more chunk. A chunk's owner is its page or its entry.
 */
public final class ChunkIndex {
  private final DirectoryReader reader;
  private final DocValueColumns columns;
  private final int pages;

  private final int[] depths;
  private final float[] standing;
  private final int[][] lengths = new int[IndexField.values().length][];
  private final int[] ownerLengths;
  private final long[] totalLengths = new long[IndexField.values().length];
  private final int[] filledCounts = new int[IndexField.values().length];
  private final Map<Long, Integer> anchors;
  private final Map<Long, Integer> pagesByTarget = new HashMap<>();

  /** Takes over the reader, whose documents must be those of these pages. */
  public ChunkIndex(DirectoryReader reader, List<PageId> ids, List<String> urls)
      throws IOException {
    this.reader = reader;
    columns = new DocValueColumns(reader, ids);
    pages = ids.size();
    depths = columns.values(IndexSchema.DEPTHS);

    anchors = columns.anchors();
    ownerLengths = new int[columns.owners()];
    for (IndexField zone : IndexField.values()) {
      measure(zone);
    }
    List<String> keys = urls.stream().map(PageKey::of).toList();
    for (int page = 0; page < pages; page++) {
      pagesByTarget.putIfAbsent(IndexSchema.target(keys.get(page), ""), page);
    }
    standing = ChunkPrior.of(this, keys, columns.values(IndexSchema.LINKED_WORDS));
  }

  @SuppressWarnings("EnumOrdinal")
  private void measure(IndexField zone) throws IOException {
    int[] words = columns.values(IndexSchema.length(zone));
    lengths[zone.ordinal()] = words;
    for (int chunk = 0; chunk < words.length; chunk++) {
      totalLengths[zone.ordinal()] += words[chunk];
      filledCounts[zone.ordinal()] += Math.min(1, words[chunk]);
      ownerLengths[ownerOf(chunk)] +=
          zone == IndexField.PROSE || zone == IndexField.CODE ? words[chunk] : 0;
    }
  }

  public int chunks() {
    return columns.documentOfChunk.length;
  }

  public int pages() {
    return pages;
  }

  public int owners() {
    return ownerLengths.length;
  }

  /** A page's position, or the count of pages plus an entry's position. */
  public int ownerOf(int chunk) {
    return columns.ownerOfChunk[chunk];
  }

  /** An owner's chunks run from here to the first chunk of the next. */
  public int firstChunk(int owner) {
    return columns.firstChunk(owner);
  }

  /** Has bit N set if the chunk holds text of a section whose heading path is N long. */
  public int depths(int chunk) {
    return depths[chunk];
  }

  /** See {@link ChunkPrior}. */
  public float standing(int chunk) {
    return standing[chunk];
  }

  /** The words of each chunk in a zone. Not to be changed. */
  @SuppressWarnings("EnumOrdinal")
  public int[] lengths(IndexField zone) {
    return lengths[zone.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  public long totalLength(IndexField zone) {
    return totalLengths[zone.ordinal()];
  }

  /** How many chunks have words in a zone. */
  @SuppressWarnings("EnumOrdinal")
  public int filledCount(IndexField zone) {
    return filledCounts[zone.ordinal()];
  }

  /** The words of an owner's prose and code. */
  public int ownerLength(int owner) {
    return ownerLengths[owner];
  }

  public Passage passage(int chunk) throws IOException {
    return Passage.decode(columns.bytes(IndexSchema.PASSAGE, chunk));
  }

  /** A reader of the postings, for one thread. */
  public Postings postings() {
    return new Postings(reader, columns, anchors, pagesByTarget);
  }

  /** Keeps the index open until {@link #release}; false if it has been closed. */
  public boolean retain() {
    return reader.tryIncRef();
  }

  public void release() {
    try {
      reader.decRef();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
