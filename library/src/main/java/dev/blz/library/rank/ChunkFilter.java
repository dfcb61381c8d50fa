package dev.blz.library.rank;

import static java.util.Objects.requireNonNull;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Query;
import dev.blz.library.query.Query.Condition;
import dev.blz.library.query.Reach;
import dev.blz.library.words.Stemmer;
import dev.blz.library.words.Token;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out which chunks may be hits, whatever then ranks them. */
public final class ChunkFilter {
  private final SourceCollection.Member member;
  private final List<IndexField> zones;

  private ChunkFilter(SourceCollection.Member member, List<IndexField> zones) {
    this.member = member;
    this.zones = zones;
  }

  public static BitSet admitted(SourceCollection pool, Query query, Reach reach, Levels levels)
      throws IOException {
    BitSet admitted = new BitSet(pool.chunks());
    for (SourceCollection.Member member : pool.members()) {
      BitSet chunks = new ChunkFilter(member, zones(reach)).admitted(query, reach, levels);
      for (int start = chunks.nextSetBit(0); start >= 0; ) {
        int end = chunks.nextClearBit(start);
        admitted.set(member.chunkBase() + start, member.chunkBase() + end);
        start = chunks.nextSetBit(end);
      }
    }
    return admitted;
  }

  static List<IndexField> zones(Reach reach) {
    return reach == Reach.HEADINGS ? List.of(IndexField.HEADING) : List.of(IndexField.values());
  }

  private BitSet admitted(Query query, Reach reach, Levels levels) throws IOException {
    BitSet chunks = within(reach);
    if (!levels.equals(Levels.ALL)) {
      chunks.stream()
          .filter(chunk -> (member.index().depths(chunk) & levels.bits()) == 0)
          .boxed()
          .toList()
          .forEach(chunks::clear);
    }
    for (List<Condition> alternatives : query.required()) {
      BitSet any = new BitSet();
      for (Condition condition : alternatives) {
        any.or(matching(condition, chunks));
      }
      chunks = any;
    }
    for (Condition condition : query.excluded()) {
      chunks.andNot(matching(condition, chunks));
    }
    return chunks;
  }

  private BitSet within(Reach reach) {
    ChunkIndex index = member.index();
    BitSet chunks = new BitSet();
    chunks.set(0, reach == Reach.INDEX ? 0 : index.firstChunk(index.pages()));
    for (int entry = 0; entry < index.owners() - index.pages(); entry++) {
      // An entry that has a page is found as that page.
      if (reach == Reach.INDEX || member.source().links().pageOf(entry).isEmpty()) {
        chunks.set(index.firstChunk(index.pages() + entry));
      }
    }
    return chunks;
  }

  private BitSet matching(Condition condition, BitSet among) throws IOException {
    List<Token> words =
        condition.tokens().stream().filter(token -> token.kind() == Token.Kind.WORD).toList();
    boolean exact = condition.exact() || words.size() > 1;
    BitSet matching = new BitSet();
    for (IndexField zone : zones) {
      BitSet chunks = (BitSet) among.clone();
      for (Token token : condition.tokens()) {
        if (!chunks.isEmpty() && isNeeded(token)) {
          chunks.and(having(zone, token, exact));
        }
      }
      matching.or(words.size() > 1 && !chunks.isEmpty() ? inOrder(zone, words, chunks) : chunks);
    }
    return matching;
  }

  /** The words of {@code os.path} are enough to find it, but those of {@code --force} are not. */
  private static boolean isNeeded(Token token) {
    String form = token.form();
    return switch (token.kind()) {
      case WORD, SYMBOL -> true;
      case PART -> false;
      case COMPOUND ->
          "-@$\\#%".indexOf(form.charAt(0)) >= 0
              || form.endsWith("+")
              || form.endsWith("#")
              || (form.contains("_") && !form.contains(".") && !form.contains(":"));
    };
  }

  private BitSet having(IndexField zone, Token token, boolean exact) throws IOException {
    BitSet chunks = new BitSet();
    member
        .postings()
        .counts(
            zone,
            Stemmer.stem(token.form()),
            false,
            form ->
                !exact || form.equals(token.form())
                    ? (chunk, count) -> chunks.set(chunk)
                    : (chunk, count) -> {});
    return chunks;
  }

  private BitSet inOrder(IndexField zone, List<Token> words, BitSet chunks) throws IOException {
    int[] selection = member.postings().selection(chunks.stream());
    Set<Long> starts = null;
    for (Token word : words) {
      Set<Long> here = new HashSet<>();
      member
          .postings()
          .places(
              zone,
              Stemmer.stem(word.form()),
              word.form()::equals,
              selection,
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
