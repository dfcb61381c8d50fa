package dev.blz.activities.convert.html.render;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The rows and cells of a table, whether made of table tags, ARIA roles or a CSS grid. */
record HtmlTable(List<PageNode> captions, List<List<PageNode>> rows) {
  private static final Set<String> CELL_ROLES =
      Set.of("cell", "gridcell", "columnheader", "rowheader");

  static boolean isTable(PageNode node) {
    return node.is("table")
        || node.role() == NodeRole.GRID
        || node.attribute("role").equals("table");
  }

  static HtmlTable of(PageNode table) {
    if (table.role() == NodeRole.GRID) {
      return ofGrid(table.elements());
    }
    List<List<PageNode>> rows = new ArrayList<>();
    for (PageNode row :
        table.findOutermost(node -> node.is("tr") || node.attribute("role").equals("row"))) {
      List<PageNode> cells = row.findOutermost(HtmlTable::isCell);
      if (!cells.isEmpty()) {
        rows.add(cells);
      }
    }
    return new HtmlTable(
        table.elements().stream().filter(node -> node.is("caption")).toList(), rows);
  }

  private static HtmlTable ofGrid(List<PageNode> cells) {
    int columns = Math.max(1, (int) cells.stream().takeWhile(HtmlTable::isHeader).count());
    List<List<PageNode>> rows = new ArrayList<>();
    for (int start = 0; start < cells.size(); start += columns) {
      rows.add(cells.subList(start, Math.min(cells.size(), start + columns)));
    }
    return new HtmlTable(List.of(), rows);
  }

  private static boolean isCell(PageNode node) {
    return node.is("td") || node.is("th") || CELL_ROLES.contains(node.attribute("role"));
  }

  private static boolean isHeader(PageNode cell) {
    return cell.is("th")
        || cell.attribute("role").equals("columnheader")
        || cell.attribute("class").contains("header");
  }

  boolean hasHeader() {
    List<PageNode> first = rows.get(0);
    PageNode group = requireNonNull(first.get(0).parent()).parent();
    return (group != null && group.is("thead"))
        || first.stream().allMatch(cell -> isHeader(cell) || cell.chars() == 0);
  }

  /** Whether this is a data table rather than the layout of a page, a note or a code block. */
  boolean holdsData(PageNode table) {
    int inCells = captions.stream().mapToInt(PageNode::chars).sum();
    boolean columns = false;
    for (List<PageNode> row : rows) {
      int filled = 0;
      for (PageNode cell : row) {
        inCells += cell.chars();
        filled += cell.chars() > 0 ? 1 : 0;
      }
      columns |= filled > 1;
    }
    if (!columns || inCells < table.chars() || table.attribute("role").equals("presentation")) {
      return false;
    }
    boolean holdsSections = table.hasHeading() || table.hasDescendant(HtmlTable::isTable);
    return rows.size() == 1
        ? !holdsSections
            && !table.hasCode()
            && !table.isWithin(node -> node.role() == NodeRole.ADMONITION)
        : hasHeader() || !holdsSections;
  }
}
