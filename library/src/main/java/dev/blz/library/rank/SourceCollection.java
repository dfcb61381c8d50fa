package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * The sources of one query as one collection, with shared statistics. Their chunks are numbered
 * through from the first source to the last.
 */
public final class SourceCollection {
  private final List<Member> members = new ArrayList<>();
  private int chunks;
  private int owners;

  /** One source, and where its numbers start. */
  public record Member(Source source, ChunkIndex index, Postings postings, int chunkBase) {}

  public SourceCollection(List<IndexedSource> sources) {
    for (IndexedSource source : sources) {
      members.add(new Member(source.source(), source.index(), source.index().postings(), chunks));
      chunks += source.index().chunks();
      owners += source.index().owners();
    }
  }

  public List<Member> members() {
    return members;
  }

  public int chunks() {
    return chunks;
  }

  int owners() {
    return owners;
  }

  public Member memberOf(int chunk) {
    int at = members.size() - 1;
    while (members.get(at).chunkBase() > chunk) {
      at--;
    }
    return members.get(at);
  }

  /** Among the chunks that have any words in the zone. */
  float averageLength(IndexField zone) {
    return (float) Math.max(1, sum(index -> index.totalLength(zone)))
        / Math.max(1, sum(index -> index.filledCount(zone)));
  }

  float averageOwnerLength() {
    return (float)
            Math.max(
                1,
                sum(
                    index ->
                        index.totalLength(IndexField.PROSE) + index.totalLength(IndexField.CODE)))
        / Math.max(1, owners);
  }

  private long sum(java.util.function.ToLongFunction<ChunkIndex> measure) {
    long sum = 0;
    for (Member member : members) {
      sum += measure.applyAsLong(member.index());
    }
    return sum;
  }
}
