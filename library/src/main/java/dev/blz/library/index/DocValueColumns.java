package dev.blz.library.index;

import static java.util.Objects.requireNonNull;

import dev.blz.library.page.PageId;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * Numbers the live documents of an index in reading order, the pages' chunks and then the entries,
 * and reads per-document values in that order. No result then depends on how the index was merged.
 */
final class DocValueColumns {
  private final DirectoryReader reader;

  /** The chunk of each document, or -1 if it is deleted. */
  final int[] chunkOfDocument;

  final int[] documentOfChunk;

  /** The position of each chunk's page; for an entry, the count of pages plus its position. */
  final int[] ownerOfChunk;

  private final int[] firstChunks;

  private interface Cell {
    void accept(int document, long value);
  }

  DocValueColumns(DirectoryReader reader, List<PageId> pages) throws IOException {
    this.reader = reader;
    Map<Long, Integer> positions = new HashMap<>();
    for (int page = 0; page < pages.size(); page++) {
      positions.putIfAbsent(IndexSchema.pageNumber(pages.get(page)), page);
    }
    long[] places = new long[reader.maxDoc()];
    Arrays.fill(places, Long.MAX_VALUE);
    read(
        IndexSchema.PAGE,
        (document, page) -> places[document] = (long) requireNonNull(positions.get(page)) << 32);
    read(IndexSchema.LINE, (document, line) -> places[document] |= line);
    read(IndexSchema.ENTRY, (document, entry) -> places[document] = (pages.size() + entry) << 32);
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
    firstChunks = firstChunks(ownerOfChunk, pages.size());
  }

  private static int[] firstChunks(int[] ownerOfChunk, int pages) {
    int owners =
        Math.max(pages, ownerOfChunk.length == 0 ? 0 : ownerOfChunk[ownerOfChunk.length - 1] + 1);
    int[] first = new int[owners + 1];
    for (int owner : ownerOfChunk) {
      first[owner + 1]++;
    }
    for (int owner = 0; owner < owners; owner++) {
      first[owner + 1] += first[owner];
    }
    return first;
  }

  int owners() {
    return firstChunks.length - 1;
  }

  int firstChunk(int owner) {
    return firstChunks[owner];
  }

  BytesRef bytes(String field, int chunk) throws IOException {
    int document = documentOfChunk[chunk];
    LeafReaderContext segment = reader.leaves().get(ReaderUtil.subIndex(document, reader.leaves()));
    BinaryDocValues values = DocValues.getBinary(segment.reader(), field);
    if (!values.advanceExact(document - segment.docBase)) {
      throw new IOException("Chunk " + chunk + " has no " + field);
    }
    return values.binaryValue();
  }

  /** The chunk that holds each anchor. */
  Map<Long, Integer> anchors() throws IOException {
    Map<Long, Integer> chunks = new HashMap<>();
    for (LeafReaderContext segment : reader.leaves()) {
      SortedNumericDocValues anchors =
          DocValues.getSortedNumeric(segment.reader(), IndexSchema.ANCHORS);
      while (anchors.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int chunk = chunkOfDocument[segment.docBase + anchors.docID()];
        for (int left = chunk < 0 ? 0 : anchors.docValueCount(); left > 0; left--) {
          chunks.merge(anchors.nextValue(), chunk, Math::min);
        }
      }
    }
    return chunks;
  }

  int[] values(String field) throws IOException {
    int[] column = new int[documentOfChunk.length];
    read(field, (document, value) -> column[chunkOfDocument[document]] = (int) value);
    return column;
  }

  private void read(String field, Cell cell) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      NumericDocValues values = segment.reader().getNumericDocValues(field);
      Bits live = segment.reader().getLiveDocs();
      while (values != null && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(values.docID())) {
          cell.accept(segment.docBase + values.docID(), values.longValue());
        }
      }
    }
  }
}
