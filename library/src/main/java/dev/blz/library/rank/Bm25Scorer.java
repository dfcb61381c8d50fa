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
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Scores one source with BM25F, a term at a time, both for each chunk and for each whole page. */
final class Bm25Scorer {
  private static final float CHUNK_K1 = 1.5f;
  private static final float CHUNK_B = 0.5f;
  private static final float PAGE_K1 = 2f;
  private static final float PAGE_B = 0.6f;
  static final float STEM_MATCH_WEIGHT = 0.7f;
  private static final float PREFIX_MATCH_WEIGHT = 0.2f;
  private static final float ENTRY_WEIGHT = 0.5f;
  private static final Weight LINK_TEXT = new Weight(1, 3);

  /** The weight of one occurrence in the chunk's score and in the page's score. */
  private record Weight(float inChunk, float inPage) {
    static Weight of(IndexField field) {
      return switch (field) {
        case TITLE -> new Weight(2, 5);
        case URL -> new Weight(1, 2);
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
  private final float[] parentScores;
  private final SparseSums inChunk;
  private final SparseSums inParent;
  private final SparseSums linksToChunk;
  private final SparseSums linksToParent;
  private final float averageParentLength;
  private final Map<IndexField, Float> averageLengths;

  /** The averages are those of the whole collection. Only fields that have one are searched. */
  Bm25Scorer(
      SourceCollection.Member member,
      Reach reach,
      Map<IndexField, Float> averageLengths,
      float averageParentLength) {
    this.member = member;
    this.reach = reach;
    this.averageLengths = averageLengths;
    this.averageParentLength = averageParentLength;
    ChunkIndex index = member.index();
    chunkScores = new float[index.chunks()];
    parentScores = new float[index.parents()];
    inChunk = new SparseSums(index.chunks());
    inParent = new SparseSums(index.parents());
    linksToChunk = new SparseSums(index.chunks());
    linksToParent = new SparseSums(index.parents());
  }

  SourceCollection.Member member() {
    return member;
  }

  float chunkScore(int chunk) {
    return chunkScores[chunk];
  }

  float parentScore(int parent) {
    return parentScores[parent];
  }

  /**
   * Collects a term's frequencies, and passes each matched form to {@code forms} with its weight.
   */
  void collect(QueryTerm term, BiConsumer<String, Float> forms) throws IOException {
    collect(term.stem(), term.isPrefix(), form -> matchWeight(term, form), forms);
    if (reach == Reach.EVERYTHING) {
      collectLinkText(term);
    }
  }

  /**
   * Adds the term's variants. They are apart, as they count less towards its document frequency.
   */
  void collectVariants(QueryTerm term, BiConsumer<String, Float> forms) throws IOException {
    for (Map.Entry<String, Float> variant : term.variants().entrySet()) {
      collect(variant.getKey(), false, form -> variant.getValue(), forms);
    }
    if (reach == Reach.EVERYTHING) {
      collectEntries();
    }
  }

  private void collect(
      String stem,
      boolean asPrefix,
      Function<String, Float> weightOf,
      BiConsumer<String, Float> forms)
      throws IOException {
    Postings postings = member.postings();
    for (IndexField field : averageLengths.keySet()) {
      if (field != IndexField.URL || !member.index().isInRootUrl(stem)) {
        postings.frequencies(
            field,
            stem,
            asPrefix,
            form -> {
              float weight = weightOf.apply(form);
              forms.accept(form, weight);
              return collector(field, weight);
            });
      }
    }
  }

  private static float matchWeight(QueryTerm term, String form) {
    return form.equals(term.form())
        ? 1
        : Stemmer.stem(form).equals(term.stem()) ? STEM_MATCH_WEIGHT : PREFIX_MATCH_WEIGHT;
  }

  int chunkDocFreq() {
    return inChunk.count();
  }

  int parentDocFreq() {
    return inParent.count();
  }

  /** Scores the term that was collected last, given its IDF in the whole collection. */
  void score(float chunkIdf, float parentIdf) {
    for (int at = 0; at < inChunk.count(); at++) {
      int chunk = inChunk.key(at);
      float frequency = inChunk.get(chunk) + LINK_TEXT.inChunk() * damp(linksToChunk.get(chunk));
      chunkScores[chunk] += chunkIdf * saturate(frequency, CHUNK_K1);
    }

    for (int at = 0; at < inParent.count(); at++) {
      int parent = inParent.key(at);
      float frequency = inParent.get(parent) + LINK_TEXT.inPage() * damp(linksToParent.get(parent));
      parentScores[parent] += parentIdf * saturate(frequency, PAGE_K1);
    }
    List.of(inChunk, inParent, linksToChunk, linksToParent).forEach(SparseSums::clear);
  }

  private Postings.FrequencyConsumer collector(IndexField field, float matchWeight) {
    float chunkWeight = matchWeight * Weight.of(field).inChunk();
    float parentWeight = matchWeight * Weight.of(field).inPage();
    float chunkLengthFactor = CHUNK_B / requireNonNull(averageLengths.get(field));
    float parentLengthFactor = PAGE_B / averageParentLength;
    ChunkIndex index = member.index();
    int[] lengths = index.lengths(field);
    return (chunk, count) -> {
      float normalized = count / (1 - CHUNK_B + chunkLengthFactor * lengths[chunk]);
      inChunk.add(chunk, chunkWeight * normalized);
      int parent = index.parentOf(chunk);
      if (field != IndexField.TITLE && field != IndexField.URL) {
        float lengthNorm = 1 - PAGE_B + parentLengthFactor * index.parentLength(parent);
        inParent.add(parent, parentWeight * count / lengthNorm);
      } else if (chunk == index.firstChunk(parent)) {
        inParent.add(parent, parentWeight * normalized);
      }
    };
  }

  private void collectLinkText(QueryTerm term) throws IOException {
    Postings postings = member.postings();
    postings.links(
        term.stem(),
        (page, chunk, count) -> {
          // The text of inbound links counts for a page even if the page lacks the term.
          inParent.add(page, Math.min(count, Float.MIN_NORMAL));
          linksToParent.add(page, (float) count);
          linksToChunk.add(chunk, (float) count);
        });
  }

  /** A match on an {@code llms.txt} entry counts for its page and for the page's first chunk. */
  private void collectEntries() {
    ChunkIndex index = member.index();
    for (int parent = index.pages(); parent < index.parents(); parent++) {
      float matched = inParent.get(parent);
      int page =
          matched == 0 ? -1 : member.source().links().pageOf(parent - index.pages()).orElse(-1);
      if (page >= 0) {
        inParent.add(page, ENTRY_WEIGHT * matched);
        inChunk.add(index.firstChunk(page), ENTRY_WEIGHT * inChunk.get(index.firstChunk(parent)));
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
