package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The sources of one query as one collection with shared statistics. Chunks are numbered
 * consecutively across the sources, as Lucene numbers documents across segments.
 */
public final class SourceCollection {
  private final List<Member> members = new ArrayList<>();
  private int chunks;
  private int parents;

  /** One source. Add {@code chunkBase} to its chunk numbers to get those of the collection. */
  public record Member(Source source, ChunkIndex index, Postings postings, int chunkBase) {}

  public SourceCollection(List<IndexedSource> sources) {
    for (IndexedSource source : sources) {
      members.add(new Member(source.source(), source.index(), source.index().postings(), chunks));
      chunks += source.index().chunks();
      parents += source.index().parents();
    }
  }

  public List<Member> members() {
    return members;
  }

  public int chunks() {
    return chunks;
  }

  int parents() {
    return parents;
  }

  public Member memberOf(int chunk) {
    int at = members.size() - 1;
    while (members.get(at).chunkBase() > chunk) {
      at--;
    }
    return members.get(at);
  }

  /** Averages over the chunks that have at least one word in the field. */
  float averageLength(IndexField field) {
    return (float) Math.max(1, sum(index -> index.totalLength(field)))
        / Math.max(1, sum(index -> index.docCount(field)));
  }

  float averageParentLength() {
    long words =
        sum(index -> index.totalLength(IndexField.PROSE) + index.totalLength(IndexField.CODE));
    return (float) Math.max(1, words) / Math.max(1, parents);
  }

  private long sum(ToLongFunction<ChunkIndex> measure) {
    long sum = 0;
    for (Member member : members) {
      sum += measure.applyAsLong(member.index());
    }
    return sum;
  }
}
