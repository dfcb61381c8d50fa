package dev.blz.library.rank;

import static java.util.Objects.requireNonNull;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Postings;
import dev.blz.library.index.Zone;
import dev.blz.library.query.Reach;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** BM25F, a term at a time, for each chunk and for each page as a whole. */
final class TermScores {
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
    static Weight of(Zone zone) {
      return switch (zone) {
        case TITLE -> new Weight(2, 5);
        case PATH -> new Weight(1, 0);
        case HEADING, DEFINITION -> new Weight(3, 2);
        case PROSE -> new Weight(1, 1);
        case CODE -> new Weight(0.5f, 0.7f);
      };
    }
  }

  private final Pool pool;
  private final Reach reach;
  private final Tallies chunkScores;
  private final float[] ownerScores;
  private final Tallies inChunk;
  private final Tallies inOwner;
  private final Tallies linksToChunk;
  private final Tallies linksToOwner;
  private final float averageOwnerLength;
  private final Map<Zone, Float> averageLengths = new EnumMap<>(Zone.class);
  private final Map<String, Float> rarities = new HashMap<>();
  private final Map<String, String> stemsByForm = new HashMap<>();

  TermScores(Pool pool, Reach reach) {
    this.pool = pool;
    this.reach = reach;
    chunkScores = new Tallies(pool.chunks());
    ownerScores = new float[pool.owners()];
    inChunk = new Tallies(pool.chunks());
    inOwner = new Tallies(pool.owners());
    linksToChunk = new Tallies(pool.chunks());
    linksToOwner = new Tallies(pool.owners());
    averageOwnerLength = pool.averageOwnerLength();
    Filter.zones(reach).forEach(zone -> averageLengths.put(zone, pool.averageLength(zone)));
  }

  float ofChunk(int chunk) {
    return chunkScores.get(chunk);
  }

  float ofOwner(int owner) {
    return ownerScores[owner];
  }

  /** The weight that each stem turned out to have. */
  Map<String, Float> rarities() {
    return rarities;
  }

  /** Each form that was found, with the query's stem that found it. */
  Map<String, String> stemsByForm() {
    return stemsByForm;
  }

  void add(Term term) throws IOException {
    for (Pool.Member member : pool.members()) {
      for (Zone zone : averageLengths.keySet()) {
        member
            .postings()
            .counts(zone, term.stem(), term.isPrefix(), form -> counter(member, zone, term, form));
      }
      if (reach == Reach.EVERYTHING) {
        countLinks(member, term);
        countEntries(member);
      }
    }
    float rarity = term.weight() * rarity(inChunk.count(), pool.chunks());
    rarities.put(term.stem(), rarity);
    for (int at = 0; at < inChunk.count(); at++) {
      int chunk = inChunk.key(at);
      chunkScores.add(
          chunk,
          rarity
              * saturate(
                  inChunk.get(chunk) + LINKS.inChunk() * damp(linksToChunk.get(chunk)), CHUNK_K1));
    }
    float ownerRarity = term.weight() * rarity(inOwner.count(), pool.owners());
    for (int at = 0; at < inOwner.count(); at++) {
      int owner = inOwner.key(at);
      ownerScores[owner] +=
          ownerRarity
              * saturate(
                  inOwner.get(owner) + LINKS.inPage() * damp(linksToOwner.get(owner)), PAGE_K1);
    }
    List.of(inChunk, inOwner, linksToChunk, linksToOwner).forEach(Tallies::clear);
  }

  private Postings.Counts counter(Pool.Member member, Zone zone, Term term, String form) {
    stemsByForm.putIfAbsent(form, term.stem());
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
      inChunk.add(member.chunkBase() + chunk, forChunk * normalized);
      int owner = index.ownerOf(chunk);
      if (zone != Zone.TITLE) {
        inOwner.add(
            member.ownerBase() + owner,
            forOwner * count / (1 - PAGE_B + perOwnerWord * index.ownerLength(owner)));
      } else if (chunk == index.firstChunk(owner)) {
        inOwner.add(member.ownerBase() + owner, forOwner * normalized);
      }
    };
  }

  private void countLinks(Pool.Member member, Term term) throws IOException {
    member
        .postings()
        .links(
            term.stem(),
            (page, chunk, count) -> {
              // What others call a page counts for it even if it never says the word itself.
              inOwner.add(member.ownerBase() + page, Math.min(count, Float.MIN_NORMAL));
              linksToOwner.add(member.ownerBase() + page, (float) count);
              linksToChunk.add(member.chunkBase() + chunk, (float) count);
            });
  }

  /** A match on an index entry counts for its page, and makes the page's start a hit. */
  private void countEntries(Pool.Member member) {
    ChunkIndex index = member.index();
    for (int owner = index.pages(); owner < index.owners(); owner++) {
      float matched = inOwner.get(member.ownerBase() + owner);
      int page =
          matched == 0 ? -1 : member.source().links().pageOf(owner - index.pages()).orElse(-1);
      if (page >= 0) {
        inOwner.add(member.ownerBase() + page, ENTRY_FOR_PAGE * matched);
        inChunk.add(
            member.chunkBase() + index.firstChunk(page),
            ENTRY_FOR_PAGE * inChunk.get(member.chunkBase() + index.firstChunk(owner)));
      }
    }
  }

  private static float damp(float links) {
    return links == 0 ? 0 : (float) Math.log(1 + links);
  }

  private static float rarity(int having, int all) {
    return (float) Math.log1p((all - having + 0.5) / (having + 0.5));
  }

  static float saturate(float frequency, float k1) {
    return frequency * (k1 + 1) / (frequency + k1);
  }
}
