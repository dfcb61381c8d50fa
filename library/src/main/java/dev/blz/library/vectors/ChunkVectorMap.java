package dev.blz.library.vectors;

import dev.blz.library.index.DocValueColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;

/** Maps the documents of a vector index to the chunks of a revision, and back. */
final class ChunkVectorMap {
  static final int NONE = -1;

  final int[] chunkOfDocument;
  final int[] documentOfChunk;

  /** The ids of the vectors whose chunks no longer exist. */
  final List<Long> orphanedIds = new ArrayList<>();

  ChunkVectorMap(DirectoryReader reader, long[] chunkIds) throws IOException {
    Map<Long, Integer> chunks = new HashMap<>();
    for (int chunk = 0; chunk < chunkIds.length; chunk++) {
      chunks.put(chunkIds[chunk], chunk);
    }
    chunkOfDocument = new int[reader.maxDoc()];
    documentOfChunk = new int[chunkIds.length];
    Arrays.fill(chunkOfDocument, NONE);
    Arrays.fill(documentOfChunk, NONE);
    DocValueColumns.read(reader, VectorFolder.CHUNK_ID, (doc, id) -> assign(doc, id, chunks));
  }

  private void assign(int document, long chunkId, Map<Long, Integer> chunks) {
    Integer chunk = chunks.get(chunkId);
    if (chunk == null) {
      orphanedIds.add(chunkId);
    } else {
      chunkOfDocument[document] = chunk;
      documentOfChunk[chunk] = document;
    }
  }

  int embeddedCount() {
    return (int) Arrays.stream(documentOfChunk).filter(document -> document != NONE).count();
  }
}
