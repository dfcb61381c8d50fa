package dev.blz.library.rank;

import static java.util.Objects.requireNonNull;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.query.Reach;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** BM25F, a term at a time, for each chunk of one source and for each page as a whole. */
final class SourceScores {
  private static final float CHUNK_K1 = 1.5f;
  private static final float CHUNK_B = 0.5f;
  private static final float PAGE_K1 = 2f;
  private static final float PAGE_B = 0.6f;
  private static final float OTHER_FORM = 0.7f;
  private static final float LONGER_WORD = 0.2f;
  private static final float ENTRY_FOR_PAGE = 0.5f;
  private static final Weight LINKS = new Weight(1, 3);

  /** What one occurrence counts for in its chunk, and in its page. */
  private record Weight(float inChunk, float inPage) {
    static Weight of(IndexField zone) {
      return switch (zone) {
        case TITLE -> new Weight(2, 5);
        case PATH -> new Weight(1, 0);
        case HEADING, DEFINITION -> new Weight(3, 2);
        case PROSE -> new Weight(1, 1);
        case CODE -> new Weight(0.5f, 0.7f);
      };
    }
  }

  private final SourceCollection.Member member;
  private final Reach reach;
  private final float[] chunkScores;
  private final float[] ownerScores;
  private final SparseSums inChunk;
  private final SparseSums inOwner;
  private final SparseSums linksToChunk;
  private final SparseSums linksToOwner;
  private final float averageOwnerLength;
  private final Map<IndexField, Float> averageLengths;

  /** The averages are those of the whole pool, for each zone that is searched. */
  SourceScores(
      SourceCollection.Member member,
      Reach reach,
      Map<IndexField, Float> averageLengths,
      float averageOwnerLength) {
    this.member = member;
    this.reach = reach;
    this.averageLengths = averageLengths;
    this.averageOwnerLength = averageOwnerLength;
    ChunkIndex index = member.index();
    chunkScores = new float[index.chunks()];
    ownerScores = new float[index.owners()];
    inChunk = new SparseSums(index.chunks());
    inOwner = new SparseSums(index.owners());
    linksToChunk = new SparseSums(index.chunks());
    linksToOwner = new SparseSums(index.owners());
  }

  SourceCollection.Member member() {
    return member;
  }

  float ofChunk(int chunk) {
    return chunkScores[chunk];
  }

  float ofOwner(int owner) {
    return ownerScores[owner];
  }

  /** Finds a term, and tells {@code forms} of each form that it has here. */
  void count(QueryTerm term, Consumer<String> forms) throws IOException {
    for (IndexField zone : averageLengths.keySet()) {
      member
          .postings()
          .counts(
              zone,
              term.stem(),
              term.isPrefix(),
              form -> {
                forms.accept(form);
                return counter(zone, term, form);
              });
    }
    if (reach == Reach.EVERYTHING) {
      countLinks(term);
      countEntries();
    }
  }

  int chunksWithTerm() {
    return inChunk.count();
  }

  int ownersWithTerm() {
    return inOwner.count();
  }

  /** Adds the term that was last counted, once it is known how rare it is in the whole pool. */
  void score(float rarity, float ownerRarity) {
    for (int at = 0; at < inChunk.count(); at++) {
      int chunk = inChunk.key(at);
      chunkScores[chunk] +=
          rarity
              * saturate(
                  inChunk.get(chunk) + LINKS.inChunk() * damp(linksToChunk.get(chunk)), CHUNK_K1);
    }

    for (int at = 0; at < inOwner.count(); at++) {
      int owner = inOwner.key(at);
      ownerScores[owner] +=
          ownerRarity
              * saturate(
                  inOwner.get(owner) + LINKS.inPage() * damp(linksToOwner.get(owner)), PAGE_K1);
    }
    List.of(inChunk, inOwner, linksToChunk, linksToOwner).forEach(SparseSums::clear);
  }

  private Postings.Counts counter(IndexField zone, QueryTerm term, String form) {

    float likeness =
        form.equals(term.form())
            ? 1
            : Stemmer.stem(form).equals(term.stem()) ? OTHER_FORM : LONGER_WORD;
    float forChunk = likeness * Weight.of(zone).inChunk();
    float forOwner = likeness * Weight.of(zone).inPage();
    float perChunkWord = CHUNK_B / requireNonNull(averageLengths.get(zone));
    float perOwnerWord = PAGE_B / averageOwnerLength;
    ChunkIndex index = member.index();
    int[] lengths = index.lengths(zone);
    return (chunk, count) -> {
      float normalized = count / (1 - CHUNK_B + perChunkWord * lengths[chunk]);
      inChunk.add(chunk, forChunk * normalized);
      int owner = index.ownerOf(chunk);
      if (zone != IndexField.TITLE) {
        inOwner.add(
            owner, forOwner * count / (1 - PAGE_B + perOwnerWord * index.ownerLength(owner)));
      } else if (chunk == index.firstChunk(owner)) {
        inOwner.add(owner, forOwner * normalized);
      }
    };
  }

  private void countLinks(QueryTerm term) throws IOException {
    member
        .postings()
        .links(
            term.stem(),
            (page, chunk, count) -> {
              // What others call a page counts for it even if it never says the word itself.
              inOwner.add(page, Math.min(count, Float.MIN_NORMAL));
              linksToOwner.add(page, (float) count);
              linksToChunk.add(chunk, (float) count);
            });
  }

  /** A match on an index entry counts for its page, and makes the page's start a hit. */
  private void countEntries() {
    ChunkIndex index = member.index();
    for (int owner = index.pages(); owner < index.owners(); owner++) {
      float matched = inOwner.get(owner);
      int page =
          matched == 0 ? -1 : member.source().links().pageOf(owner - index.pages()).orElse(-1);
      if (page >= 0) {
        inOwner.add(page, ENTRY_FOR_PAGE * matched);
        inChunk.add(index.firstChunk(page), ENTRY_FOR_PAGE * inChunk.get(index.firstChunk(owner)));
      }
    }
  }

  private static float damp(float links) {
    return links == 0 ? 0 : (float) Math.log(1 + links);
  }

  static float saturate(float frequency, float k1) {
    return frequency * (k1 + 1) / (frequency + k1);
  }
}
