package dev.blz.cli.commands.reading;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.Style;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.outline.Outline;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints headings for people: each with its whole path, or as a tree. */
record OutlinePrinter(Invocation invocation, boolean tree, boolean anchors) {
  void print(Outline outline) {
    List<Outline.Entry> entries = outline.entries();
    List<String> branches = branches(entries);
    List<String> shownPath = List.of();
    for (int at = 0; at < entries.size(); at++) {
      Outline.Entry entry = entries.get(at);
      if (at == 0 || !entry.alias().equals(entries.get(at - 1).alias())) {
        invocation.out().println((at == 0 ? "" : "\n") + invocation.style().bold(entry.alias()));
      }
      List<String> path = entry.headingPath();
      // A filter may have taken the heading's parents out of the tree.
      boolean parentShown =
          shownPath.size() >= path.size() - 1
              && shownPath.subList(0, path.size() - 1).equals(path.subList(0, path.size() - 1));
      print(
          entry,
          tree ? branches.get(at) : "",
          tree && parentShown ? path.get(path.size() - 1) : String.join(" > ", path));
      shownPath = path;
    }
    if (entries.isEmpty()) {
      invocation.out().println("No headings.");
    } else if (outline.totalPages() > 1) {
      invocation
          .out()
          .println(
              invocation
                  .style()
                  .dim(
                      "Page "
                          + outline.page()
                          + " of "
                          + outline.totalPages()
                          + " ("
                          + outline.totalResults()
                          + " headings)"));
    }
  }

  private void print(Outline.Entry entry, String branch, String heading) {
    Style style = invocation.style();
    String star = entry.featured() ? "★ " : "";
    String place =
        TerminalText.line(
            "  "
                + (entry.lines() == null ? "(no content)" : entry.alias() + ":" + entry.lines())
                + (anchors && entry.anchor() != null ? "  #" + entry.anchor() : ""));
    invocation
        .out()
        .println(
            style.dim(branch)
                + style.yellow(star)
                + LinePrinter.fit(
                    invocation, heading, branch.length() + star.length() + place.length())
                + style.dim(place));
    if (entry.description() != null) {
      String margin = branch.replace("├─", "│ ").replace("└─", "  ") + "  ";
      invocation
          .out()
          .println(
              style.dim(
                  margin + LinePrinter.fit(invocation, entry.description(), margin.length())));
    }
  }

  /** Worked out from the end, since a line is drawn only down to a later sibling. */
  private static List<String> branches(List<Outline.Entry> entries) {
    String[] branches = new String[entries.size()];
    BitSet goesOn = new BitSet();
    for (int at = entries.size() - 1; at >= 0; at--) {
      if (at + 1 < entries.size() && !entries.get(at).alias().equals(entries.get(at + 1).alias())) {
        goesOn.clear();
      }
      int level = entries.get(at).headingLevel();
      branches[at] =
          IntStream.range(1, level)
                  .mapToObj(above -> goesOn.get(above) ? "│  " : "   ")
                  .collect(Collectors.joining())
              + (goesOn.get(level) ? "├─ " : "└─ ");
      goesOn.set(level);
      goesOn.clear(level + 1, Math.max(level + 1, goesOn.length()));
    }
    return List.of(branches);
  }
}
