package dev.blz.library.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.assembly.Section;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Anchor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A chunk as the index stores it, so that a hit is shown without reading its page.
 *
 * @param boundaries in line order; the first is at the passage's first line
 */
public record Passage(List<String> lines, List<Boundary> boundaries) {
  /**
   * A line at which the heading path or the anchor changes.
   *
   * @param line in the page, from 1
   * @param heading whether a section starts here
   */
  public record Boundary(int line, boolean heading, List<String> path, @Nullable String anchor) {}

  static Passage of(PageText page, LineRange range) {
    Set<Integer> anchored = new HashSet<>();
    for (Anchor anchor : page.anchors()) {
      int line = anchor.line();
      if (line > range.first() && line <= range.last() && anchor.kind() != Anchor.Kind.TARGET) {
        anchored.add(line);
      }
    }
    List<Boundary> boundaries = new ArrayList<>();
    for (int line = range.first(); line <= range.last(); line++) {
      if (line == range.first() || page.kind(line) == LineKind.HEADING || anchored.contains(line)) {
        Section section = page.sections().get(page.sectionAt(line));
        boundaries.add(
            new Boundary(line, section.line() == line, section.path(), page.anchorAt(line)));
      }
    }
    return new Passage(page.lines().subList(range.first() - 1, range.last()), boundaries);
  }

  /** Returns the passage's line numbers in its page. */
  public LineRange range() {
    return new LineRange(1, lines.size()).shift(boundaries.get(0).line() - 1);
  }

  BytesRef encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    writeAll(out, lines);
    out.writeVInt(boundaries.size());
    for (Boundary boundary : boundaries) {
      out.writeVInt(boundary.line());
      out.writeVInt(boundary.heading() ? 1 : 0);
      writeAll(out, boundary.path());
      out.writeString(requireNonNullElse(boundary.anchor(), ""));
    }
    return new BytesRef(out.toArrayCopy());
  }

  static Passage decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    List<String> lines = readAll(in);
    List<Boundary> boundaries = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      int line = in.readVInt();
      boolean heading = in.readVInt() == 1;
      List<String> path = readAll(in);
      String anchor = in.readString();
      boundaries.add(new Boundary(line, heading, path, anchor.isEmpty() ? null : anchor));
    }
    return new Passage(lines, boundaries);
  }

  private static void writeAll(ByteBuffersDataOutput out, List<String> texts) throws IOException {
    out.writeVInt(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeVInt(bytes.length);
      out.writeBytes(bytes);
    }
  }

  private static List<String> readAll(ByteArrayDataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      texts.add(in.readString());
    }
    return texts;
  }
}
