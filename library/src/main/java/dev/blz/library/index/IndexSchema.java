package dev.blz.library.index;

import dev.blz.library.page.PageId;
import java.util.HexFormat;
import java.util.List;

/**
 * The fields and terms of the index. A term is a word's stem, a space, and the word as written, so
 * one seek finds all forms of a word and each occurrence is stored once.
 */
final class IndexSchema {
  /** Raised with each change to chunks, tokens or fields; other indexes are then rebuilt. */
  static final int VERSION = 7;

  /** A page's id, or {@link #ENTRIES}: the term by which documents are replaced. */
  static final String OWNER = "owner";

  static final String ENTRIES = "entries";
  static final String PAGE = "page";
  static final String ENTRY = "entry";
  static final String LINE = "line";

  /** One bit for each heading depth in the chunk. */
  static final String DEPTHS = "depths";

  /** How many of the chunk's words are the text of links. */
  static final String LINKED_WORDS = "linkedWords";

  /** Terms of a stem, a space, and the {@link #target} of a link whose text has that stem. */
  static final String LINKS = "links";

  /** The stem that every link to another page has. */
  static final String ANY_LINK = "";

  /** The {@link #target} of each anchor in the chunk. */
  static final String ANCHORS = "anchors";

  /** The {@link #name} of each title and heading. */
  static final String NAMES = "names";

  /** A column and not a stored field, whose unpacking would be a sixth of a query's time. */
  static final String PASSAGE = "passage";

  private IndexSchema() {}

  /** The field that holds the count of a zone's words. */
  static String length(IndexField zone) {
    return zone.name() + ".length";
  }

  static String prefix(String stem) {
    return stem + ' ';
  }

  static String name(IndexField zone, List<String> stems) {
    return zone.name().charAt(0) + String.join(" ", stems) + '\n';
  }

  /** The target of the page that holds a target. */
  static long pageOf(long target) {
    return target >>> 32 << 32;
  }

  static long pageNumber(PageId id) {
    return HexFormat.fromHexDigitsToLong(id.hex(), 0, 16);
  }

  /** A page's key in the upper half, and a fragment, or zero for none, in the lower. */
  static long target(String pageKey, String fragment) {
    return ((long) hash(pageKey) << 32)
        | (fragment.isEmpty() ? 0 : Integer.toUnsignedLong(hash(fragment)));
  }

  private static int hash(String text) {
    return org.apache.lucene.util.StringHelper.murmurhash3_x86_32(
        new org.apache.lucene.util.BytesRef(text), 0);
  }
}
