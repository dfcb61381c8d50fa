package dev.blz.library.rank;

import static java.util.Objects.requireNonNull;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Zone;
import dev.blz.library.query.Reach;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** BM25F, a term at a time, for each chunk and for each page as a whole. */
final class TermScores {
  final Tallies chunks;
  final float[] owners;

  /** The weight that each stem turned out to have. */
  final Map<String, Float> rarities = new HashMap<>();

  /** The stem of each form that was found. */
  final Map<String, String> stems = new HashMap<>();

  private final Pool pool;
  private final Reach reach;
  private final Tallies inChunk;
  private final Tallies inOwner;
  private final Tallies toChunk;
  private final Tallies toOwner;
  private final float averageOwnerLength;
  private final Map<Zone, Float> averageLengths = new EnumMap<>(Zone.class);

  TermScores(Pool pool, Reach reach) {
    this.pool = pool;
    this.reach = reach;
    chunks = new Tallies(pool.chunks());
    owners = new float[pool.owners()];
    inChunk = new Tallies(pool.chunks());
    inOwner = new Tallies(pool.owners());
    toChunk = new Tallies(pool.chunks());
    toOwner = new Tallies(pool.owners());
    averageOwnerLength = pool.averageOwnerLength();
    Filter.zones(reach).forEach(zone -> averageLengths.put(zone, pool.averageLength(zone)));
  }

  void add(Term term) throws IOException {
    for (Pool.Member member : pool.members()) {
      for (Zone zone : averageLengths.keySet()) {
        count(member, zone, term);
      }
      if (reach == Reach.EVERYTHING) {
        countLinks(member, term);
        countEntries(member);
      }
    }
    float rarity = term.weight() * rarity(inChunk.count(), pool.chunks());
    float ownerRarity = term.weight() * rarity(inOwner.count(), pool.owners());
    float mix = W.get("idfMix", 0f);
    float mix2 = W.get("idfMix2", 0f);
    float r = rarity;
    rarity = rarity * (1 - mix) + ownerRarity * mix;
    ownerRarity = ownerRarity * (1 - mix2) + r * mix2;
    rarities.put(term.stem(), rarity);
    float k1 = W.get("k1", 1.5f);
    float link = W.get("link", 1f);
    for (int at = 0; at < inChunk.count(); at++) {
      int chunk = inChunk.key(at);
      chunks.add(
          chunk, rarity * saturate(inChunk.get(chunk) + link * damp(toChunk.get(chunk)), k1));
    }
    float pk1 = W.get("p.k1", 2f);
    float plink = W.get("p.link", 2f);
    for (int at = 0; at < inOwner.count(); at++) {
      int owner = inOwner.key(at);
      owners[owner] +=
          ownerRarity * saturate(inOwner.get(owner) + plink * damp(toOwner.get(owner)), pk1);
    }
    List.of(inChunk, inOwner, toChunk, toOwner).forEach(Tallies::clear);
  }

  private void count(Pool.Member member, Zone zone, Term term) throws IOException {
    ChunkIndex index = member.index();
    int[] lengths = index.lengths(zone);
    boolean body = zone == Zone.PROSE || zone == Zone.CODE;
    float b = W.get("b." + zone, body ? 0.6f : 0.5f);
    float perWord = b / requireNonNull(averageLengths.get(zone));
    float pb = W.get("p.b", 0.75f);
    float weight =
        W.get(
            "w." + zone,
            switch (zone) {
              case TITLE -> 2f;
              case PATH -> 1f;
              case HEADING -> 3f;
              case DEFINITION -> 3f;
              case PROSE -> 1f;
              case CODE -> 0.5f;
            });
    float ownerWeight =
        W.get(
            "p." + zone,
            switch (zone) {
              case TITLE -> 5f;
              case PATH -> 0f;
              case HEADING -> 2f;
              case DEFINITION -> 2f;
              case PROSE -> 1f;
              case CODE -> 0.7f;
            });
    float other = W.get("otherForm", 0.7f);
    member
        .postings()
        .counts(
            zone,
            term.stem(),
            form -> {
              stems.put(form, term.stem());
              float exactness = form.equals(term.form()) ? 1 : other;
              return (chunk, count) -> {
                float normalized = exactness * count / (1 - b + perWord * lengths[chunk]);
                inChunk.add(member.chunkBase() + chunk, weight * normalized);
                int owner = index.ownerOf(chunk);
                if (zone != Zone.TITLE) {
                  inOwner.add(
                      member.ownerBase() + owner,
                      ownerWeight
                          * exactness
                          * count
                          / (1 - pb + pb * index.ownerLength(owner) / averageOwnerLength));
                } else if (chunk == index.firstChunk(owner)) {
                  inOwner.add(member.ownerBase() + owner, ownerWeight * normalized);
                }
              };
            });
  }

  private void countLinks(Pool.Member member, Term term) throws IOException {
    member
        .postings()
        .links(
            term.stem(),
            (page, chunk, count) -> {
              toOwner.add(member.ownerBase() + page, count);
              inOwner.add(member.ownerBase() + page, Float.MIN_NORMAL);
              if (count > 0) {
                int target =
                    member.chunkBase() + (chunk < 0 ? member.index().firstChunk(page) : chunk);
                toChunk.add(target, count);
              }
            });
  }

  /** A match on an index entry counts for its page. */
  private void countEntries(Pool.Member member) {
    ChunkIndex index = member.index();
    for (int owner = index.pages(); owner < index.owners(); owner++) {
      float matched = inOwner.get(member.ownerBase() + owner);
      if (matched > 0) {
        member
            .source()
            .links()
            .pageOf(owner - index.pages())
            .ifPresent(
                page -> inOwner.add(member.ownerBase() + page, W.get("entry", 0.5f) * matched));
      }
    }
  }

  private static float damp(float links) {
    return links == 0 ? 0 : (float) Math.log1p(links);
  }

  private static float rarity(int having, int all) {
    return (float) Math.log1p((all - having + 0.5) / (having + 0.5));
  }

  static float saturate(float frequency, float k1) {
    return frequency * (k1 + 1) / (frequency + k1);
  }
}
