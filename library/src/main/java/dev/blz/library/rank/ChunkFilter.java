package dev.blz.library.rank;

import static java.util.Objects.requireNonNull;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Query;
import dev.blz.library.query.Query.Clause;
import dev.blz.library.query.Reach;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the chunks that satisfy a query's operators and options, before any scoring. */
public final class ChunkFilter {
  private final SourceCollection.Member member;
  private final List<IndexField> fields;

  private ChunkFilter(SourceCollection.Member member, List<IndexField> fields) {
    this.member = member;
    this.fields = fields;
  }

  public static BitSet accepted(
      SourceCollection collection, Query query, Reach reach, Levels levels) throws IOException {
    BitSet accepted = new BitSet(collection.chunks());
    for (SourceCollection.Member member : collection.members()) {
      BitSet chunks = new ChunkFilter(member, searchedFields(reach)).accepted(query, reach, levels);
      for (int start = chunks.nextSetBit(0); start >= 0; ) {
        int end = chunks.nextClearBit(start);
        accepted.set(member.chunkBase() + start, member.chunkBase() + end);
        start = chunks.nextSetBit(end);
      }
    }
    return accepted;
  }

  static List<IndexField> searchedFields(Reach reach) {
    return reach == Reach.HEADINGS ? List.of(IndexField.HEADING) : List.of(IndexField.values());
  }

  private BitSet accepted(Query query, Reach reach, Levels levels) throws IOException {
    BitSet chunks = within(reach);
    if (!levels.equals(Levels.ALL)) {
      chunks.stream()
          .filter(chunk -> (member.index().levelMask(chunk) & levels.bits()) == 0)
          .boxed()
          .toList()
          .forEach(chunks::clear);
    }
    for (List<Clause> alternatives : query.required()) {
      BitSet any = new BitSet();
      for (Clause clause : alternatives) {
        any.or(matching(clause, chunks));
      }
      chunks = any;
    }
    for (Clause clause : query.excluded()) {
      chunks.andNot(matching(clause, chunks));
    }
    return chunks;
  }

  private BitSet within(Reach reach) {
    ChunkIndex index = member.index();
    BitSet chunks = new BitSet();
    chunks.set(0, reach == Reach.INDEX ? 0 : index.firstChunk(index.pages()));
    for (int entry = 0; entry < index.parents() - index.pages(); entry++) {
      // An entry that has a page is returned as that page, not as a hit of its own.
      if (reach == Reach.INDEX || member.source().links().pageOf(entry).isEmpty()) {
        chunks.set(index.firstChunk(index.pages() + entry));
      }
    }
    return chunks;
  }

  private BitSet matching(Clause clause, BitSet candidates) throws IOException {
    List<Token> words =
        clause.tokens().stream().filter(token -> token.kind() == Token.Kind.WORD).toList();
    boolean exact = clause.exact() || words.size() > 1;
    BitSet matching = new BitSet();
    for (IndexField field : fields) {
      BitSet chunks = (BitSet) candidates.clone();
      for (Token token : clause.tokens()) {
        if (!chunks.isEmpty() && isNeeded(token)) {
          chunks.and(withToken(field, token, exact));
        }
      }
      matching.or(
          words.size() > 1 && !chunks.isEmpty() ? withPhrase(field, words, chunks) : chunks);
    }
    return matching;
  }

  /** The words of {@code os.path} are enough to find it, but those of {@code --force} are not. */
  private static boolean isNeeded(Token token) {
    String form = token.form();
    return switch (token.kind()) {
      case WORD, SYMBOL -> true;
      case SUBWORD -> false;
      case COMPOUND ->
          "-@$\\#%".indexOf(form.charAt(0)) >= 0
              || form.endsWith("+")
              || form.endsWith("#")
              || (form.contains("_") && !form.contains(".") && !form.contains(":"));
    };
  }

  private BitSet withToken(IndexField field, Token token, boolean exact) throws IOException {
    BitSet chunks = new BitSet();
    member
        .postings()
        .frequencies(
            field,
            Stemmer.stem(token.form()),
            false,
            form ->
                !exact || form.equals(token.form())
                    ? (chunk, frequency) -> chunks.set(chunk)
                    : (chunk, frequency) -> {});
    return chunks;
  }

  private BitSet withPhrase(IndexField field, List<Token> words, BitSet chunks) throws IOException {
    int[] docIds = member.postings().sortedDocIds(chunks.stream());
    Set<Long> starts = null;
    for (Token word : words) {
      Set<Long> here = new HashSet<>();
      member
          .postings()
          .positions(
              field,
              Stemmer.stem(word.form()),
              word.form()::equals,
              docIds,
              (chunk, position) ->
                  here.add(((long) chunk << 32) + Integer.MAX_VALUE + position - word.position()));
      if (starts != null) {
        here.retainAll(starts);
      }
      starts = here;
    }
    BitSet matching = new BitSet();
    requireNonNull(starts).forEach(start -> matching.set((int) (start >> 32)));
    return matching;
  }
}
