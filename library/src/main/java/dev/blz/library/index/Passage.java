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
 * @param marks in line order; the first stands at the passage's first line
 */
public record Passage(List<String> lines, List<Mark> marks) {
  /**
   * A line from which on the heading path or the anchor is another.
   *
   * @param line in the page, from 1
   * @param heading whether a section starts here
   */
  public record Mark(int line, boolean heading, List<String> path, @Nullable String anchor) {}

  static Passage of(PageText page, LineRange range) {
    Set<Integer> anchored = new HashSet<>();
    page.anchors().stream()
        .filter(
            anchor ->
                anchor.line() > range.first()
                    && anchor.line() <= range.last()
                    && anchor.kind() != Anchor.Kind.TARGET)
        .forEach(anchor -> anchored.add(anchor.line()));
    List<Mark> marks = new ArrayList<>();
    for (int line = range.first(); line <= range.last(); line++) {
      if (line == range.first() || page.kind(line) == LineKind.HEADING || anchored.contains(line)) {
        Section section = page.sections().get(page.sectionAt(line));
        marks.add(new Mark(line, section.line() == line, section.path(), page.anchorAt(line)));
      }
    }
    return new Passage(page.lines().subList(range.first() - 1, range.last()), marks);
  }

  /** Its lines in the page. */
  public LineRange range() {
    return new LineRange(1, lines.size()).shift(marks.get(0).line() - 1);
  }

  BytesRef encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    writeAll(out, lines);
    out.writeVInt(marks.size());
    for (Mark mark : marks) {
      out.writeVInt(mark.line());
      out.writeVInt(mark.heading() ? 1 : 0);
      writeAll(out, mark.path());
      out.writeString(requireNonNullElse(mark.anchor(), ""));
    }
    return new BytesRef(out.toArrayCopy());
  }

  static Passage decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    List<String> lines = readAll(in);
    List<Mark> marks = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      int line = in.readVInt();
      boolean heading = in.readVInt() == 1;
      List<String> path = readAll(in);
      String anchor = in.readString();
      marks.add(new Mark(line, heading, path, anchor.isEmpty() ? null : anchor));
    }
    return new Passage(lines, marks);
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
