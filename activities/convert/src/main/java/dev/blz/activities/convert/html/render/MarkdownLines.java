package dev.blz.activities.convert.html.render;

import dev.blz.library.page.Anchor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the output lines and their anchors, prefixed by the open quotes and list items. */
final class MarkdownLines {
  private final StringBuilder out = new StringBuilder();
  private final List<Container> containers = new ArrayList<>();
  private final Map<String, Anchor> anchors = new LinkedHashMap<>();
  private final Map<String, Anchor.Kind> pendingAnchors = new LinkedHashMap<>();
  private int count;
  private int lastGap;
  private boolean gap;

  /** How many of the open containers have had their first line. */
  private int started;

  private record Container(String first, String rest) {}

  void open(String firstPrefix, String laterPrefix) {
    containers.add(new Container(firstPrefix, laterPrefix));
  }

  void close() {
    containers.remove(containers.size() - 1);
    started = Math.min(started, containers.size());
  }

  int depth() {
    return containers.size();
  }

  /** Requests a blank line before the next line, unless that line is the first in its container. */
  void gap() {
    gap |= started == containers.size();
  }

  /** Returns the line number of the last blank line between blocks. */
  int lastGap() {
    return lastGap;
  }

  int nextLine() {
    return gap && count > 0 ? count + 2 : count + 1;
  }

  void noGap() {
    gap = false;
  }

  int count() {
    return count;
  }

  /** Points the id at the next line. If an id repeats, the first one counts, as in a browser. */
  void anchor(String id, Anchor.Kind kind) {
    if (!id.isEmpty() && !anchors.containsKey(id)) {
      pendingAnchors.merge(id, kind, (old, given) -> given == Anchor.Kind.TARGET ? old : given);
    }
  }

  boolean isPending(String id) {
    return pendingAnchors.containsKey(id);
  }

  Optional<String> lastPendingId() {
    return pendingAnchors.keySet().stream().reduce((earlier, later) -> later);
  }

  void add(String line) {
    if (gap && count > 0) {
      append("", started);
      lastGap = count;
    }
    gap = false;
    append(line, containers.size());
    started = containers.size();
    if (!pendingAnchors.isEmpty()) {
      pendingAnchors.forEach((id, kind) -> anchors.put(id, new Anchor(count, id, kind)));
      pendingAnchors.clear();
    }
  }

  void addBlocks(List<List<String>> blocks) {
    for (List<String> block : blocks) {
      gap();
      block.forEach(this::add);
    }
  }

  private void append(String line, int depth) {
    int start = out.length();
    for (int i = 0; i < depth; i++) {
      out.append(i < started ? containers.get(i).rest() : containers.get(i).first());
    }
    while (line.isEmpty() && out.length() > start && out.charAt(out.length() - 1) == ' ') {
      out.setLength(out.length() - 1);
    }
    out.append(line).append('\n');
    count++;
  }

  RenderedMarkdown finish() {
    out.setLength(Math.max(0, out.length() - 1));
    List<Anchor> ordered = new ArrayList<>(anchors.values());
    ordered.sort(Comparator.comparingInt(Anchor::line).thenComparing(Anchor::kind));
    return new RenderedMarkdown(out.toString(), ordered);
  }
}
