package dev.blz.activities.html.markdown;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rows and cells of a table, whether made of table tags, ARIA roles or a CSS grid. */
record Table(List<Box> captions, List<List<Box>> rows) {
  private static final Set<String> CELL_ROLES =
      Set.of("cell", "gridcell", "columnheader", "rowheader");

  static boolean isOne(Box box) {
    return box.is("table") || box.role() == Role.GRID || box.attribute("role").equals("table");
  }

  static Table of(Box table) {
    if (table.role() == Role.GRID) {
      return ofGrid(table.elements());
    }
    List<List<Box>> rows = new ArrayList<>();
    for (Box row :
        Search.outermost(table, box -> box.is("tr") || box.attribute("role").equals("row"))) {
      List<Box> cells = Search.outermost(row, Table::isCell);
      if (!cells.isEmpty()) {
        rows.add(cells);
      }
    }
    return new Table(table.elements().stream().filter(box -> box.is("caption")).toList(), rows);
  }

  private static Table ofGrid(List<Box> cells) {
    int columns = Math.max(1, (int) cells.stream().takeWhile(Table::isHeader).count());
    List<List<Box>> rows = new ArrayList<>();
    for (int start = 0; start < cells.size(); start += columns) {
      rows.add(cells.subList(start, Math.min(cells.size(), start + columns)));
    }
    return new Table(List.of(), rows);
  }

  private static boolean isCell(Box box) {
    return box.is("td") || box.is("th") || CELL_ROLES.contains(box.attribute("role"));
  }

  private static boolean isHeader(Box cell) {
    return cell.is("th")
        || cell.attribute("role").equals("columnheader")
        || cell.attribute("class").contains("header");
  }

  boolean hasHeader() {
    List<Box> first = rows.get(0);
    Box group = requireNonNull(first.get(0).parent()).parent();
    return (group != null && group.is("thead"))
        || first.stream().allMatch(cell -> isHeader(cell) || cell.chars() == 0);
  }

  /** Whether it holds data in columns, rather than laying out a page, a note or a listing. */
  boolean holdsData(Box table) {
    int inCells = captions.stream().mapToInt(Box::chars).sum();
    boolean columns = false;
    for (List<Box> row : rows) {
      int filled = 0;
      for (Box cell : row) {
        inCells += cell.chars();
        filled += cell.chars() > 0 ? 1 : 0;
      }
      columns |= filled > 1;
    }
    if (!columns || inCells < table.chars() || table.attribute("role").equals("presentation")) {
      return false;
    }
    boolean holdsSections = table.hasHeading() || Search.first(table, Table::isOne).isPresent();
    return rows.size() == 1
        ? !holdsSections
            && !table.hasCode()
            && !Search.within(table, box -> box.role() == Role.ADMONITION)
        : hasHeader() || !holdsSections;
  }
}
