package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Zone;
import dev.blz.library.query.Query;
import dev.blz.library.query.Reach;
import dev.blz.library.words.Names;
import dev.blz.library.words.Stemmer;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The chunks that have a query's words, scored by them.
 *
 * @param weights of each word, as it is spelled in the chunks, for choosing what to show of a hit
 */
public record LexicalRanking(Scores scores, Map<String, Match> weights) {

  /** A word of the query, and how much finding it says. */
  public record Match(String stem, float weight) {}

  public static LexicalRanking of(Pool pool, Query query, Reach reach, BitSet admitted)
      throws IOException {
    Stemmer stemmer = new Stemmer();
    TermScores terms = new TermScores(pool, reach);
    for (Term term : Term.of(query, stemmer)) {
      terms.add(term);
    }
    float[] scores = new float[pool.chunks()];
    float page = W.get("page", 0.7f);
    for (Pool.Member member : pool.members()) {
      for (int chunk = member.chunkBase();
          chunk < member.chunkBase() + member.index().chunks();
          chunk++) {
        if (terms.chunks.get(chunk) > 0 && admitted.get(chunk)) {
          scores[chunk] = terms.chunks.get(chunk) + page * terms.owners[member.ownerOf(chunk)];
        }
      }
    }
    float total = (float) terms.rarities.values().stream().mapToDouble(r -> r).sum();
    List<String> name = Names.stems(query.words(), stemmer);
    for (Pool.Member member : pool.members()) {
      for (Zone zone : List.of(Zone.TITLE, Zone.HEADING, Zone.DEFINITION)) {
        float bonus = total * W.get("name." + zone, 0.3f);
        member
            .postings()
            .named(
                zone,
                name,
                (chunk, count) ->
                    scores[member.chunkBase() + chunk] +=
                        scores[member.chunkBase() + chunk] > 0 ? bonus : 0);
      }
    }
    int[] best = new Scores(scores).best((int) W.get("rerank", 100));
    Nearness nearness = new Nearness(query, stemmer, terms.rarities);
    float toc = W.get("toc", 0.5f);
    float log = W.get("changelog", 0.8f);
    for (Pool.Member member : pool.members()) {
      int end = member.chunkBase() + member.index().chunks();
      nearness.reward(
          member,
          Arrays.stream(best).filter(chunk -> chunk >= member.chunkBase() && chunk < end).toArray(),
          scores);
      ChunkIndex index = member.index();
      int[] prose = index.lengths(Zone.PROSE);
      int[] code = index.lengths(Zone.CODE);
      for (int chunk = 0; chunk < index.firstChunk(index.pages()); chunk++) {
        if (scores[member.chunkBase() + chunk] > 0) {
          float linked = Math.min(1, index.linkedWords(chunk) / (1f + prose[chunk] + code[chunk]));
          scores[member.chunkBase() + chunk] *=
              (1 - toc * linked * linked) * (index.isChangelog(index.ownerOf(chunk)) ? log : 1);
        }
      }
    }
    Map<String, Match> weights = new HashMap<>();
    terms.stems.forEach(
        (form, stem) -> weights.put(form, new Match(stem, terms.rarities.getOrDefault(stem, 0f))));
    return new LexicalRanking(new Scores(scores), weights);
  }
}
