package dev.blz.library.index;

import dev.blz.library.page.PageId;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * The fields and terms of the index. A term is a word's stem, a space, and its unstemmed form, so
 * one seek finds all forms of a word and each occurrence is stored once.
 */
final class IndexSchema {
  /** Raise this with any change to chunks, tokens or fields, so that old indexes are rebuilt. */
  static final int VERSION = 10;

  /** Holds a page's id or {@link #ENTRIES}, by which documents are deleted. */
  static final String PARENT_ID = "owner";

  static final String ENTRIES = "entries";
  static final String PAGE = "page";
  static final String ENTRY = "entry";
  static final String LINE = "line";

  /** One bit for each heading level in the chunk. */
  static final String LEVEL_MASK = "depths";

  /** The number of the chunk's words that are the text of links. */
  static final String LINKED_WORDS = "linkedWords";

  /** Each term is a stem from a link's text, a space, and the link's {@link #linkTarget}. */
  static final String LINKS = "links";

  /** A pseudo-stem that every link to another page has, for counting inbound links. */
  static final String ANY_LINK = "";

  /** The {@link #linkTarget} of each anchor in the chunk. */
  static final String ANCHORS = "anchors";

  /** The {@link #nameTerm} of each title and heading, which matches only as a whole. */
  static final String NAMES = "names";

  /** The {@link #declarationTerm} of each name that a label declares. */
  static final String DECLARATIONS = "declarations";

  /** This is a doc value, since decompressing stored fields takes a sixth of a query's time. */
  static final String PASSAGE = "passage";

  private IndexSchema() {}

  static String lengthField(IndexField field) {
    return field.name() + ".length";
  }

  static String termPrefix(String stem) {
    return stem + ' ';
  }

  static String nameTerm(IndexField field, List<String> stems) {
    return field.name().charAt(0) + String.join(" ", stems) + '\n';
  }

  /** A name is stored both with its owner and with an empty one. */
  static String declarationTerm(String owner, String name) {
    return (owner + ' ' + name + '\n').toLowerCase(Locale.ROOT);
  }

  /** Removes the fragment from a {@link #linkTarget}. */
  static long withoutFragment(long target) {
    return target >>> 32 << 32;
  }

  static long pageHash(PageId id) {
    return HexFormat.fromHexDigitsToLong(id.hex(), 0, 16);
  }

  /** Packs the hash of a page's key into the upper half, and that of a fragment into the lower. */
  static long linkTarget(String pageKey, String fragment) {
    return ((long) hash(pageKey) << 32)
        | (fragment.isEmpty() ? 0 : Integer.toUnsignedLong(hash(fragment)));
  }

  private static int hash(String text) {
    return StringHelper.murmurhash3_x86_32(new BytesRef(text), 0);
  }
}
