package dev.blz.library.index;

import static java.util.Objects.requireNonNull;

import dev.blz.library.page.PageId;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the live documents of an index in reading order, the pages' chunks and then the entries,
 * and reads per-document values in that order. No result then depends on how the index was merged.
 */
final class Columns {
  private final DirectoryReader reader;

  /** The chunk of each document, or -1 if it is deleted. */
  final int[] chunkOfDocument;

  final int[] documentOfChunk;

  /** The position of each chunk's page; for an entry, the count of pages plus its position. */
  final int[] ownerOfChunk;

  private interface Values {
    @Nullable NumericDocValues of(LeafReaderContext segment) throws IOException;
  }

  private interface Cell {
    void accept(int document, long value);
  }

  Columns(DirectoryReader reader, List<PageId> pages) throws IOException {
    this.reader = reader;
    Map<Long, Integer> positions = new HashMap<>();
    for (int page = 0; page < pages.size(); page++) {
      positions.putIfAbsent(Schema.pageNumber(pages.get(page)), page);
    }
    long[] places = new long[reader.maxDoc()];
    Arrays.fill(places, Long.MAX_VALUE);
    read(
        numbers(Schema.PAGE),
        (document, page) -> places[document] = (long) requireNonNull(positions.get(page)) << 32);
    read(numbers(Schema.LINE), (document, line) -> places[document] |= line);
    read(
        numbers(Schema.ENTRY),
        (document, entry) -> places[document] = (pages.size() + entry) << 32);
    long[] sorted = places.clone();
    Arrays.sort(sorted);
    chunkOfDocument = new int[places.length];
    documentOfChunk = new int[reader.numDocs()];
    ownerOfChunk = new int[reader.numDocs()];
    for (int document = 0; document < places.length; document++) {
      int chunk =
          places[document] == Long.MAX_VALUE ? -1 : Arrays.binarySearch(sorted, places[document]);
      chunkOfDocument[document] = chunk;
      if (chunk >= 0) {
        documentOfChunk[chunk] = document;
        ownerOfChunk[chunk] = (int) (places[document] >> 32);
      }
    }
  }

  int[] values(String field) throws IOException {
    return byChunk(numbers(field));
  }

  int[] lengths(Zone zone) throws IOException {
    return byChunk(segment -> segment.reader().getNormValues(zone.name()));
  }

  /** The chunk that holds each anchor. */
  Map<Long, Integer> anchors() throws IOException {
    Map<Long, Integer> chunks = new HashMap<>();
    for (LeafReaderContext segment : reader.leaves()) {
      SortedNumericDocValues anchors = DocValues.getSortedNumeric(segment.reader(), Schema.ANCHORS);
      while (anchors.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int chunk = chunkOfDocument[segment.docBase + anchors.docID()];
        for (int left = chunk < 0 ? 0 : anchors.docValueCount(); left > 0; left--) {
          chunks.merge(anchors.nextValue(), chunk, Math::min);
        }
      }
    }
    return chunks;
  }

  private int[] byChunk(Values values) throws IOException {
    int[] column = new int[documentOfChunk.length];
    read(values, (document, value) -> column[chunkOfDocument[document]] = (int) value);
    return column;
  }

  private static Values numbers(String field) {
    return segment -> segment.reader().getNumericDocValues(field);
  }

  private void read(Values column, Cell cell) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      NumericDocValues values = column.of(segment);
      Bits live = segment.reader().getLiveDocs();
      while (values != null && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(values.docID())) {
          cell.accept(segment.docBase + values.docID(), values.longValue());
        }
      }
    }
  }
}
