package dev.blz.library.vectors;

import java.io.IOException;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.lucene912.Lucene912Codec;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Lifts Lucene's limit of 1,024 dimensions, which many models exceed. Only the names of the
 * standard codec and format are stored, so readers do not need this class.
 */
final class HighDimensionCodec extends Lucene912Codec {
  private static final KnnVectorsFormat STANDARD = new Lucene99HnswVectorsFormat();

  private final KnnVectorsFormat unlimited =
      new KnnVectorsFormat(STANDARD.getName()) {
        @Override
        public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
          return STANDARD.fieldsWriter(state);
        }

        @Override
        public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
          return STANDARD.fieldsReader(state);
        }

        @Override
        public int getMaxDimensions(String field) {
          return Integer.MAX_VALUE;
        }
      };

  @Override
  public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
    return unlimited;
  }
}
