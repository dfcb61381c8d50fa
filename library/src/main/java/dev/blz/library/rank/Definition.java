package dev.blz.library.rank;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Label;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.Sentences;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The place where a name is defined.
 *
 * @param chunk in the collection
 * @param passage the chunk's, joined with those that the definition runs into
 * @param lines in the page, from the label on
 */
public record Definition(int chunk, Passage passage, LineRange lines) {
  /** A longer definition is cited only to the end of this many chunks. */
  private static final int MAX_CHUNKS = 3;

  private static final float PROMOTION = 1.1f;

  /** Raises the scores of the definitions above all others, and keeps them in their order. */
  public static void promote(List<Definition> definitions, Scores scores) {
    for (int at = definitions.size() - 1; at >= 0; at--) {
      int chunk = definitions.get(at).chunk();
      float own = scores.values()[chunk];
      scores.values()[chunk] = 0;
      scores.values()[chunk] = Math.max(own, scores.max() * PROMOTION);
    }
  }

  static Definition at(SourceCollection.Member member, int chunk, Label label) throws IOException {
    ChunkIndex index = member.index();
    int first = chunk - member.chunkBase();
    int limit = Math.min(first + MAX_CHUNKS, index.firstChunk(index.parentOf(first) + 1));
    Passage passage = index.passage(first);
    for (int next = first + 1;
        next < limit && end(passage, label) == passage.range().last();
        next++) {
      passage = passage.followedBy(index.passage(next));
    }
    return new Definition(chunk, passage, new LineRange(label.line(), end(passage, label)));
  }

  static boolean lacksText(Passage passage, Label label) {
    return end(passage, label) == label.line();
  }

  /** Returns the last line with text before the next definition, unless that is an overload. */
  private static int end(Passage passage, Label label) {
    Map<Integer, Label> labels = new HashMap<>();
    passage.labels().forEach(other -> labels.put(other.line(), other));
    boolean hasBody = false;
    int end = label.line();
    for (int line = label.line() + 1; line <= passage.range().last(); line++) {
      Label next = labels.get(line);
      if (label.kind() == Label.Kind.ITEM
          ? !continuesItem(passage, label.line(), line)
          : next != null && startsAnother(passage, label, next, hasBody)) {
        break;
      }
      if (passage.kind(line) != LineKind.BLANK) {
        end = line;
        hasBody = next == null || next.kind() != Label.Kind.TERM;
      }
    }
    return end;
  }

  private static boolean startsAnother(Passage passage, Label label, Label next, boolean hasBody) {
    int depth = passage.boundaryAt(label.line()).path().size();
    boolean ends =
        switch (next.kind()) {
          case HEADING ->
              label.kind() == Label.Kind.TERM
                  || passage.boundaryAt(next.line()).path().size() <= depth;
          // Several terms in a row share one text.
          case TERM -> label.kind() == Label.Kind.TERM && hasBody;
          case ITEM -> false;
        };
    return ends
        && (next.kind() != label.kind() || !passage.namesOf(next).equals(passage.namesOf(label)));
  }

  private static boolean continuesItem(Passage passage, int item, int line) {
    return passage.line(line).isBlank()
        || Sentences.skipSpaces(passage.line(line), 0)
            > Sentences.skipSpaces(passage.line(item), 0);
  }
}
