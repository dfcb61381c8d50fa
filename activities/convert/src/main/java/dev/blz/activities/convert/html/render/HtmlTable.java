package dev.blz.activities.convert.html.render;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.HtmlCodeBlock;
import dev.blz.activities.convert.html.meaning.AttributeLabels;
import dev.blz.activities.convert.html.meaning.Icons;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The rows and cells of a table, whether made of table tags, ARIA roles or a CSS grid. */
record HtmlTable(List<PageNode> captions, List<List<PageNode>> rows) {
  static boolean isTable(PageNode node) {
    return node.is("table") || node.role() == NodeRole.GRID || node.hasAriaRole("table");
  }

  static HtmlTable of(PageNode table) {
    if (table.role() == NodeRole.GRID) {
      return ofGrid(table.elements());
    }
    List<List<PageNode>> rows =
        table.findOutermost(node -> node.is("tr") || node.hasAriaRole("row")).stream()
            .map(row -> row.findOutermost(HtmlTable::isCell))
            .filter(cells -> !cells.isEmpty())
            .toList();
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
    return Icons.isCell(node) || node.hasAriaRole("columnheader") || node.hasAriaRole("rowheader");
  }

  private static boolean isHeader(PageNode cell) {
    return cell.is("th")
        || cell.hasAriaRole("columnheader")
        || cell.attribute("class").contains("header");
  }

  boolean hasHeader() {
    List<PageNode> first = rows.get(0);
    PageNode group = requireNonNull(first.get(0).parent()).parent();
    return (group != null && group.is("thead"))
        || first.stream().allMatch(cell -> isHeader(cell) || cell.chars() == 0);
  }

  /**
   * Returns the columns' names from the cells' attributes, where a responsive table has them in
   * place of a header. Empty unless the rows agree.
   */
  List<String> columnLabels() {
    List<List<String>> labels =
        rows.stream()
            .filter(row -> row.size() > 1)
            .map(row -> row.stream().map(AttributeLabels::columnOf).toList())
            .distinct()
            .limit(2)
            .toList();
    return labels.size() == 1 ? labels.get(0) : List.of();
  }

  /** Whether this is a data table rather than the layout of a page, a note or a code block. */
  boolean isDataTable(PageNode table) {
    Stream<PageNode> cells = rows.stream().flatMap(List::stream);
    int inCells = Stream.concat(captions.stream(), cells).mapToInt(PageNode::chars).sum();
    boolean hasColumns =
        rows.stream().anyMatch(row -> row.stream().filter(cell -> cell.chars() > 0).count() > 1);
    if (!hasColumns || inCells < table.chars() || table.hasAriaRole("presentation")) {
      return false;
    }
    boolean hasSections = table.hasHeading() || table.hasDescendant(HtmlTable::isTable);
    return rows.size() == 1
        ? !hasSections
            && !table.hasCode()
            && !table.isWithin(node -> node.role() == NodeRole.ADMONITION)
        : hasHeader() || !(hasSections || listsCode());
  }

  /** Detects a list of declarations or samples, which is easier to read as blocks. */
  private boolean listsCode() {
    return rows.stream().anyMatch(row -> row.get(0).hasDescendant(HtmlTable::isLongCode));
  }

  private static boolean isLongCode(PageNode node) {
    return node.role() == NodeRole.CODE && HtmlCodeBlock.linesOf(node).size() > 1;
  }
}
