package dev.blz.activities.convert.formats.rst;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the cells of a table that is drawn with {@code +}, {@code -} and {@code |}. */
final class GridTable {
  private final List<String> lines;

  record Cell(int row, int rowSpan, int columnSpan, boolean header, List<String> lines) {}

  /** The lines and columns of a cell's borders. */
  private record Box(int top, int left, int bottom, int right) {}

  private GridTable(List<String> lines) {
    this.lines = lines;
  }

  /** Returns the cells row by row, or nothing if the borders do not close. */
  static Optional<List<Cell>> cellsOf(List<String> lines) {
    int width = lines.get(0).length();
    return lines.size() < 3 || lines.stream().anyMatch(line -> line.length() != width)
        ? Optional.empty()
        : new GridTable(lines).cells(width);
  }

  private Optional<List<Cell>> cells(int width) {
    List<Box> boxes = new ArrayList<>();
    int[] coveredUntil = new int[width - 1];
    for (int top = 0; top < lines.size() - 1; top++) {
      for (int left = 0; left < width - 1; left++) {
        if (coveredUntil[left] == top) {
          Box box = boxAt(top, left);
          if (box == null) {
            return Optional.empty();
          }
          boxes.add(box);
          Arrays.fill(coveredUntil, left, box.right(), box.bottom());
        }
      }
    }
    TreeSet<Integer> tops = new TreeSet<>(boxes.stream().map(Box::top).toList());
    TreeSet<Integer> lefts = new TreeSet<>(boxes.stream().map(Box::left).toList());
    int headerEnd =
        IntStream.range(0, lines.size() - 1)
            .filter(at -> lines.get(at).startsWith("+="))
            .findFirst()
            .orElse(0);
    return Optional.of(
        boxes.stream()
            .map(
                box ->
                    new Cell(
                        box.top(),
                        tops.subSet(box.top(), box.bottom()).size(),
                        lefts.subSet(box.left(), box.right()).size(),
                        box.top() < headerEnd,
                        lines.subList(box.top() + 1, box.bottom()).stream()
                            .map(line -> line.substring(box.left() + 1, box.right()))
                            .toList()))
            .toList());
  }

  /** Follows the top border to each corner, and from there the right one, until a box closes. */
  private @Nullable Box boxAt(int top, int left) {
    for (int right = left + 1; right < lines.get(top).length() && isRule(top, right); right++) {
      for (int bottom = top + 1;
          at(top, right) == '+' && bottom < lines.size() && "|+".indexOf(at(bottom, right)) >= 0;
          bottom++) {
        int line = bottom;
        if (at(bottom, right) == '+'
            && at(bottom, left) == '+'
            && IntStream.range(left, right).allMatch(column -> isRule(line, column))) {
          return new Box(top, left, bottom, right);
        }
      }
    }
    return null;
  }

  private boolean isRule(int line, int column) {
    return "-=+".indexOf(at(line, column)) >= 0;
  }

  private char at(int line, int column) {
    return lines.get(line).charAt(column);
  }
}
