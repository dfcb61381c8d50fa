package dev.blz.library.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Finds where words occur in one index. Not thread-safe. */
public final class Postings {
  private final DirectoryReader reader;
  private final DocValueColumns columns;
  private final Map<Long, Integer> chunksByTarget;
  private final Map<Long, Integer> pagesByTarget;
  private final Map<String, List<Dictionary>> dictionaries = new HashMap<>();

  /** Told of each chunk that has a word. */
  public interface Counts {
    void accept(int chunk, int count);
  }

  /** Told of each place of a word. */
  public interface Places {
    void accept(int chunk, int position);
  }

  /** Told how many chunks link to a page with a word, and to which chunk of it. */
  public interface Links {
    void accept(int page, int chunk, int count);
  }

  private interface TermReader {
    void read(Dictionary dictionary, BytesRef term, int suffix) throws IOException;
  }

  /** The terms of one field in one segment. Postings are reused, as each has large buffers. */
  private static final class Dictionary {
    final LeafReaderContext segment;
    final TermsEnum terms;
    @Nullable PostingsEnum counts;
    @Nullable PostingsEnum places;

    Dictionary(LeafReaderContext segment, TermsEnum terms) {
      this.segment = segment;
      this.terms = terms;
    }

    PostingsEnum counts() throws IOException {
      counts = terms.postings(counts, PostingsEnum.FREQS);
      return counts;
    }

    PostingsEnum places() throws IOException {
      places = terms.postings(places, PostingsEnum.POSITIONS);
      return places;
    }
  }

  Postings(
      DirectoryReader reader,
      DocValueColumns columns,
      Map<Long, Integer> chunksByTarget,
      Map<Long, Integer> pagesByTarget) {
    this.reader = reader;
    this.columns = columns;
    this.chunksByTarget = chunksByTarget;
    this.pagesByTarget = pagesByTarget;
  }

  /**
   * Reads the chunks of each form of a stem into the counter that {@code byForm} gives for it.
   *
   * @param asPrefix whether to read the words whose stem starts with this one too
   */
  public void counts(
      IndexField zone, String stem, boolean asPrefix, Function<String, Counts> byForm)
      throws IOException {
    scan(
        zone.name(),
        asPrefix ? stem : IndexSchema.prefix(stem),
        (dictionary, term, suffix) -> {
          int form = asPrefix ? formAfterLetters(term, suffix) : suffix;
          if (form > 0) {
            count(dictionary, byForm.apply(text(term, form)));
          }
        });
  }

  /** Where a term's form starts, or 0 if its stem goes on with more than letters. */
  private static int formAfterLetters(BytesRef term, int from) {
    int at = from;
    while (term.bytes[term.offset + at] >= 'a' && term.bytes[term.offset + at] <= 'z') {
      at++;
    }
    return term.bytes[term.offset + at] == ' ' ? at + 1 : 0;
  }

  /** Reads the chunks whose title, or one of whose headings, is just these words. */
  public void named(IndexField zone, List<String> stems, Counts counts) throws IOException {
    scan(
        IndexSchema.NAMES,
        IndexSchema.name(zone, stems),
        (dictionary, term, suffix) -> count(dictionary, counts));
  }

  private void count(Dictionary dictionary, Counts counts) throws IOException {
    PostingsEnum postings = dictionary.counts();
    int base = dictionary.segment.docBase;
    for (int document = postings.nextDoc();
        document != DocIdSetIterator.NO_MORE_DOCS;
        document = postings.nextDoc()) {
      int chunk = columns.chunkOfDocument[base + document];
      if (chunk >= 0) {
        counts.accept(chunk, postings.freq());
      }
    }
  }

  /** The chunks to look into, in the order in which {@link #places} needs them. */
  public int[] selection(IntStream chunks) {
    return chunks.map(chunk -> columns.documentOfChunk[chunk]).sorted().toArray();
  }

  /** Reads the places of a stem's wanted forms in a {@link #selection} of chunks. */
  public void places(
      IndexField zone, String stem, Predicate<String> wantedForm, int[] selection, Places places)
      throws IOException {
    scan(
        zone.name(),
        IndexSchema.prefix(stem),
        (dictionary, term, suffix) -> {
          if (wantedForm.test(text(term, suffix))) {
            place(dictionary, selection, places);
          }
        });
  }

  private void place(Dictionary dictionary, int[] selection, Places places) throws IOException {
    int base = dictionary.segment.docBase;
    int end = base + dictionary.segment.reader().maxDoc();
    int found = Arrays.binarySearch(selection, base);
    PostingsEnum postings = dictionary.places();
    for (int at = found < 0 ? -found - 1 : found;
        at < selection.length && selection[at] < end;
        at++) {
      int document = selection[at] - base;
      if (postings.docID() < document
          && postings.advance(document) == DocIdSetIterator.NO_MORE_DOCS) {
        return;
      }
      for (int left = postings.docID() == document ? postings.freq() : 0; left > 0; left--) {
        places.accept(columns.chunkOfDocument[selection[at]], postings.nextPosition());
      }
    }
  }

  /** Reads where the links lead whose text has a stem. */
  public void links(String stem, Links links) throws IOException {
    scan(
        IndexSchema.LINKS,
        IndexSchema.prefix(stem),
        (dictionary, term, suffix) -> {
          long target = HexFormat.fromHexDigitsToLong(text(term, suffix));
          Integer page = pagesByTarget.get(IndexSchema.pageOf(target));
          if (page != null) {
            links.accept(
                page,
                chunksByTarget.getOrDefault(target, columns.firstChunk(page)),
                liveChunks(dictionary));
          }
        });
  }

  /** Reads the words whose stem starts with a prefix, each with the count of its chunks. */
  public void words(
      IndexField zone, String prefix, Predicate<String> wanted, BiConsumer<String, Integer> words)
      throws IOException {
    scan(
        zone.name(),
        prefix,
        (dictionary, term, suffix) -> {
          String text = term.utf8ToString();
          String form = text.substring(text.indexOf(' ') + 1);
          if (wanted.test(form)) {
            words.accept(form, liveChunks(dictionary));
          }
        });
  }

  private int liveChunks(Dictionary dictionary) throws IOException {
    if (!dictionary.segment.reader().hasDeletions()) {
      return dictionary.terms.docFreq();
    }
    int[] live = {0};
    count(dictionary, (chunk, count) -> live[0]++);
    return live[0];
  }

  private void scan(String field, String prefix, TermReader termReader) throws IOException {
    BytesRef start = new BytesRef(prefix);
    for (Dictionary dictionary : dictionaries(field)) {
      TermsEnum terms = dictionary.terms;
      BytesRef term = terms.seekCeil(start) == TermsEnum.SeekStatus.END ? null : terms.term();
      for (; term != null && StringHelper.startsWith(term, start); term = terms.next()) {
        termReader.read(dictionary, term, start.length);
      }
    }
  }

  private List<Dictionary> dictionaries(String field) throws IOException {
    List<Dictionary> all = dictionaries.get(field);
    if (all == null) {
      all = new ArrayList<>();
      for (LeafReaderContext segment : reader.leaves()) {
        Terms terms = segment.reader().terms(field);
        if (terms != null) {
          all.add(new Dictionary(segment, terms.iterator()));
        }
      }
      dictionaries.put(field, all);
    }
    return all;
  }

  private static String text(BytesRef term, int from) {
    return new String(term.bytes, term.offset + from, term.length - from, UTF_8);
  }
}
