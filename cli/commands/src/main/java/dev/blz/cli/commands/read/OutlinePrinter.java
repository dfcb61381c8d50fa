package dev.blz.cli.commands.read;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.LinePrinter;
import dev.blz.cli.commands.framework.Style;
import dev.blz.cli.services.TerminalText;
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
    for (int i = 0; i < entries.size(); i++) {
      Outline.Entry entry = entries.get(i);
      if (i == 0 || !entry.alias().equals(entries.get(i - 1).alias())) {
        invocation.println((i == 0 ? "" : "\n") + invocation.style().bold(entry.alias()));
      }
      List<String> path = entry.headingPath();
      // A filter may have taken the heading's parents out of the tree.
      boolean parentShown =
          shownPath.size() >= path.size() - 1
              && shownPath.subList(0, path.size() - 1).equals(path.subList(0, path.size() - 1));
      String heading = tree && parentShown ? path.get(path.size() - 1) : String.join(" > ", path);
      print(entry, tree ? branches.get(i) : "", heading);
      shownPath = path;
    }
    if (entries.isEmpty()) {
      invocation.println("No headings.");
    } else if (outline.totalPages() > 1) {
      String footer = "Page " + outline.page() + " of " + outline.totalPages();
      invocation.println(
          invocation.style().dim(footer + " (" + outline.totalResults() + " headings)"));
    }
  }

  private void print(Outline.Entry entry, String branch, String heading) {
    Style style = invocation.style();
    String star = entry.featured() ? "★ " : "";
    String lines = entry.lines() == null ? "(no content)" : entry.alias() + ":" + entry.lines();
    String anchor = anchors && entry.anchor() != null ? "  #" + entry.anchor() : "";
    String citation = TerminalText.line("  " + lines + anchor);
    int used = branch.length() + star.length() + citation.length();
    String title = LinePrinter.fit(invocation, heading, used);
    invocation.println(style.dim(branch) + style.yellow(star) + title + style.dim(citation));
    if (entry.description() != null) {
      String margin = branch.replace("├─", "│ ").replace("└─", "  ") + "  ";
      invocation.println(
          style.dim(margin + LinePrinter.fit(invocation, entry.description(), margin.length())));
    }
  }

  /** The tree lines before each entry. It goes backwards, since they depend on later siblings. */
  private static List<String> branches(List<Outline.Entry> entries) {
    String[] branches = new String[entries.size()];
    BitSet hasLaterSibling = new BitSet();
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (i + 1 < entries.size() && !entries.get(i).alias().equals(entries.get(i + 1).alias())) {
        hasLaterSibling.clear();
      }
      int level = entries.get(i).headingLevel();
      branches[i] =
          IntStream.range(1, level)
                  .mapToObj(above -> hasLaterSibling.get(above) ? "│  " : "   ")
                  .collect(Collectors.joining())
              + (hasLaterSibling.get(level) ? "├─ " : "└─ ");
      hasLaterSibling.set(level);
      hasLaterSibling.clear(level + 1, Math.max(level + 1, hasLaterSibling.length()));
    }
    return List.of(branches);
  }
}
