package dev.blz.library.vectors;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Sha256;
import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.Passage;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.MarkdownStructure;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Gives each chunk of an index a stable id, and the text that a model embeds. */
record ChunkTexts(Source source, ChunkIndex index) {
  /** Raise this when the text is built differently. Unchanged texts still keep their vectors. */
  private static final int VERSION = 1;

  /** This is more than a small model reads, and less than any service rejects. */
  private static final int MAX_TEXT_LENGTH = 2000;

  private static final Pattern PADDING = Pattern.compile("[\\s|]+");
  private static final Pattern QUOTE_MARKS = Pattern.compile("^[ >]+");

  /** Returns an id for each chunk that lasts as long as its page does. No page is read. */
  long[] chunkIds() {
    long[] ids = new long[index.chunks()];
    Set<Long> used = new HashSet<>();
    for (int parent = 0; parent < index.parents(); parent++) {
      int first = index.firstChunk(parent);
      int count = index.firstChunk(parent + 1) - first;
      String name =
          parent < index.pages() ? source.pageRefs().get(parent).id().hex() : entry(parent);
      long id = HexFormat.fromHexDigitsToLong(Sha256.hex(VERSION + " " + count, name), 0, 16);
      for (int chunk = first; chunk < first + count; chunk++) {
        while (!used.add(id)) {
          id++;
        }
        ids[chunk] = id;
      }
    }
    return ids;
  }

  /** Returns the title, the heading path and the body, without markup. */
  String text(int chunk) throws IOException {
    int parent = index.parentOf(chunk);
    String text = parent < index.pages() ? plain(index.passage(chunk)) : entry(parent);
    int end = Math.min(text.length(), MAX_TEXT_LENGTH);
    boolean splitsPair = end < text.length() && Character.isLowSurrogate(text.charAt(end));
    return text.substring(0, splitsPair ? end - 1 : end);
  }

  private String entry(int parent) {
    IndexEntry entry = source.links().entries().get(parent - index.pages());
    List<String> path = new ArrayList<>(entry.group());
    path.add(entry.title());
    return joined(path, InlineMarkdown.of(requireNonNullElse(entry.description(), "")).text());
  }

  private static String plain(Passage passage) {
    Passage.Boundary top = passage.boundaries().get(0);
    MarkdownStructure structure = new MarkdownStructure(passage.lines());
    StringBuilder body = new StringBuilder();
    for (int at = top.heading() ? 1 : 0;
        at < passage.lines().size() && body.length() < 2 * MAX_TEXT_LENGTH;
        at++) {
      String line = passage.lines().get(at);
      String words =
          switch (structure.kind(at)) {
            case CODE -> line;
            case HEADING -> InlineMarkdown.of(line.replaceFirst("^[ #]+", "")).text();
            case TEXT, TABLE_ROW ->
                at <= 2 && line.startsWith("Source: ")
                    ? ""
                    : InlineMarkdown.of(QUOTE_MARKS.matcher(line).replaceFirst("")).text();
            case BLANK, UNDERLINE, FENCE_OPEN, FENCE_CLOSE, APPARATUS -> "";
          };
      body.append(words).append(' ');
    }
    return joined(top.path(), body);
  }

  private static String joined(List<String> path, CharSequence body) {
    return String.join(" > ", path) + "\n" + PADDING.matcher(body).replaceAll(" ").strip();
  }
}
