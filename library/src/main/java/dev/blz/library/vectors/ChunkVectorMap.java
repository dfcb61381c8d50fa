package dev.blz.library.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** Which stored vector belongs to which chunk of a revision. */
final class ChunkVectorMap {
  static final int NONE = -1;

  final int[] chunkOfDocument;
  final int[] documentOfChunk;

  /** The places of the vectors whose chunks are gone. */
  final List<Long> abandoned = new ArrayList<>();

  ChunkVectorMap(DirectoryReader reader, long[] places) throws IOException {
    Map<Long, Integer> chunks = new HashMap<>();
    for (int chunk = 0; chunk < places.length; chunk++) {
      chunks.put(places[chunk], chunk);
    }
    chunkOfDocument = new int[reader.maxDoc()];
    documentOfChunk = new int[places.length];
    Arrays.fill(chunkOfDocument, NONE);
    Arrays.fill(documentOfChunk, NONE);
    for (LeafReaderContext segment : reader.leaves()) {
      NumericDocValues stored = DocValues.getNumeric(segment.reader(), VectorFolder.PLACE);
      Bits live = segment.reader().getLiveDocs();
      while (stored.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(stored.docID())) {
          place(segment.docBase + stored.docID(), stored.longValue(), chunks);
        }
      }
    }
  }

  private void place(int document, long place, Map<Long, Integer> chunks) {
    Integer chunk = chunks.get(place);
    if (chunk == null) {
      abandoned.add(place);
    } else {
      chunkOfDocument[document] = chunk;
      documentOfChunk[chunk] = document;
    }
  }

  /** How many chunks have a vector. */
  int placed() {
    return (int) Arrays.stream(documentOfChunk).filter(document -> document != NONE).count();
  }
}
