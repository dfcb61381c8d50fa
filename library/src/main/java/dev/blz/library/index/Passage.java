package dev.blz.library.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.assembly.Section;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.words.QualifiedName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A chunk as the index stores it, so that a hit is shown without reading its page. Lines are
 * numbered in the page, from 1.
 *
 * @param kinds of each line
 * @param boundaries in line order; the first is at the passage's first line
 * @param labels in line order
 * @param context the lines of earlier chunks that the first lines depend on
 * @param blankLinesAfter those before the next chunk, which may hold spaces
 */
public record Passage(
    List<String> lines,
    List<LineKind> kinds,
    List<Boundary> boundaries,
    List<Label> labels,
    List<Context> context,
    List<String> blankLinesAfter) {
  private static final List<LineKind> LINE_KINDS = List.of(LineKind.values());
  private static final List<Label.Kind> LABEL_KINDS = List.of(Label.Kind.values());

  /**
   * A line at which the heading path or the anchor changes.
   *
   * @param heading whether a section starts here
   */
  public record Boundary(int line, boolean heading, List<String> path, @Nullable String anchor) {}

  /** A term whose definition goes on in this chunk, or the head of a table that does. */
  public record Context(int line, boolean tableHead, String markdown) {}

  /**
   * Cuts a chunk out of its page.
   *
   * @param anchored the lines that have the anchor of a heading or a definition
   */
  static Passage of(
      PageText page,
      LineRange range,
      Set<Integer> anchored,
      List<Label> labels,
      List<Context> context) {
    List<Boundary> boundaries = new ArrayList<>();
    List<LineKind> kinds = new ArrayList<>();
    for (int line = range.first(); line <= range.last(); line++) {
      kinds.add(page.kind(line));
      if (line == range.first() || page.kind(line) == LineKind.HEADING || anchored.contains(line)) {
        Section section = page.sections().get(page.sectionAt(line));
        boundaries.add(
            new Boundary(line, section.line() == line, section.path(), page.anchorAt(line)));
      }
    }
    int end = range.last();
    while (end < page.lines().size() && page.kind(end + 1) == LineKind.BLANK) {
      end++;
    }
    List<String> lines = page.lines().subList(range.first() - 1, range.last());
    return new Passage(
        lines, kinds, boundaries, labels, context, page.lines().subList(range.last(), end));
  }

  public LineRange range() {
    return new LineRange(1, lines.size()).shift(firstLine() - 1);
  }

  public String line(int line) {
    return lines.get(line - firstLine());
  }

  public LineKind kind(int line) {
    return kinds.get(line - firstLine());
  }

  /** Returns the nearest boundary at or above a line. */
  public Boundary boundaryAt(int line) {
    int at = boundaries.size() - 1;
    while (at > 0 && boundaries.get(at).line() > line) {
      at--;
    }
    return boundaries.get(at);
  }

  /** Returns the names that one of the passage's labels declares. */
  public List<QualifiedName> namesOf(Label label) {
    Boundary boundary = boundaryAt(label.line());
    return label.names(
        line(label.line()), boundary.line() == label.line() ? boundary.anchor() : null);
  }

  /** Joins this passage and the next one of its page. */
  public Passage followedBy(Passage next) {
    return new Passage(
        concat(concat(lines, blankLinesAfter), next.lines),
        concat(
            concat(kinds, Collections.nCopies(blankLinesAfter.size(), LineKind.BLANK)), next.kinds),
        concat(boundaries, next.boundaries),
        concat(labels, next.labels),
        context,
        next.blankLinesAfter);
  }

  private int firstLine() {
    return boundaries.get(0).line();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  BytesRef encode() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    writeAll(out, lines);
    for (LineKind kind : kinds) {
      out.writeVInt(LINE_KINDS.indexOf(kind));
    }
    out.writeVInt(boundaries.size());
    for (Boundary boundary : boundaries) {
      out.writeVInt(boundary.line());
      out.writeVInt(boundary.heading() ? 1 : 0);
      writeAll(out, boundary.path());
      write(out, requireNonNullElse(boundary.anchor(), ""));
    }
    out.writeVInt(labels.size());
    for (Label label : labels) {
      out.writeVInt(label.line());
      out.writeVInt(LABEL_KINDS.indexOf(label.kind()));
      write(out, label.text());
    }
    out.writeVInt(context.size());
    for (Context line : context) {
      out.writeVInt(line.line());
      out.writeVInt(line.tableHead() ? 1 : 0);
      write(out, line.markdown());
    }
    writeAll(out, blankLinesAfter);
    return new BytesRef(out.toArrayCopy());
  }

  static Passage decode(BytesRef bytes) throws IOException {
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    List<String> lines = readAll(in);
    List<LineKind> kinds = new ArrayList<>(lines.size());
    while (kinds.size() < lines.size()) {
      kinds.add(LINE_KINDS.get(in.readVInt()));
    }
    List<Boundary> boundaries = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      int line = in.readVInt();
      boolean heading = in.readVInt() == 1;
      List<String> path = readAll(in);
      String anchor = in.readString();
      boundaries.add(new Boundary(line, heading, path, anchor.isEmpty() ? null : anchor));
    }
    List<Label> labels = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      labels.add(new Label(in.readVInt(), LABEL_KINDS.get(in.readVInt()), in.readString()));
    }
    List<Context> context = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      context.add(new Context(in.readVInt(), in.readVInt() == 1, in.readString()));
    }
    return new Passage(lines, kinds, boundaries, labels, context, readAll(in));
  }

  private static void writeAll(DataOutput out, List<String> texts) throws IOException {
    out.writeVInt(texts.size());
    for (String text : texts) {
      write(out, text);
    }
  }

  private static void write(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeVInt(bytes.length);
    out.writeBytes(bytes, bytes.length);
  }

  private static List<String> readAll(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      texts.add(in.readString());
    }
    return texts;
  }
}
