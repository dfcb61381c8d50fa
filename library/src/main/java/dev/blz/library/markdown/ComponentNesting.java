package dev.blz.library.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Follows the indentation of MDX components. A line that is indented only because it is inside
 * {@code <Tabs>} or {@code <Step>} is ordinary Markdown, where CommonMark would see code.
 */
public final class ComponentNesting {
  private static final Pattern COMPONENT = Pattern.compile("<[A-Z]");
  private static final Pattern ELEMENT = Pattern.compile("<(?!pre\\b|code\\b)[a-zA-Z]");

  /** The lines that enclose the current one, outermost first. */
  private final List<Parent> parents = new ArrayList<>();

  private enum Kind {
    TEXT,
    /** A tag whose attributes go on over the next lines. */
    UNFINISHED_TAG,
    TAG
  }

  private record Parent(int indent, Kind kind) {}

  /**
   * Returns how much of a line's indentation is due to components. Give it every line in order,
   * except those after the opening fence of a code block.
   */
  public int margin(String line) {
    String text = line.strip();
    if (text.isEmpty()) {
      return 0;
    }
    int indent = line.length() - line.stripLeading().length();
    int kept = text.equals(">") && last() == Kind.UNFINISHED_TAG ? indent + 1 : indent;
    while (!parents.isEmpty() && parents.get(parents.size() - 1).indent() >= kept) {
      parents.remove(parents.size() - 1);
    }
    if (last() == Kind.TAG) {
      parents.add(new Parent(indent, kindOf(text, ELEMENT)));
      return indent;
    }
    if (parents.isEmpty()) {
      parents.add(new Parent(indent, indent < 4 ? kindOf(text, COMPONENT) : Kind.TEXT));
      return 0;
    }
    Parent parent = parents.get(parents.size() - 1);
    if (parent.kind() == Kind.UNFINISHED_TAG) {
      parents.set(parents.size() - 1, new Parent(parent.indent(), stateAfter(text)));
    }
    return parents.size() == 1 ? 0 : parent.indent();
  }

  private Kind last() {
    return parents.isEmpty() ? Kind.TEXT : parents.get(parents.size() - 1).kind();
  }

  private static Kind kindOf(String text, Pattern tag) {
    return tag.matcher(text).lookingAt() ? stateAfter(text) : Kind.TEXT;
  }

  /** A template literal may hold code, whose indentation counts. */
  private static Kind stateAfter(String text) {
    if (text.endsWith("/>") || text.contains("</") || text.contains("{`")) {
      return Kind.TEXT;
    }
    return text.endsWith(">") ? Kind.TAG : Kind.UNFINISHED_TAG;
  }
}
