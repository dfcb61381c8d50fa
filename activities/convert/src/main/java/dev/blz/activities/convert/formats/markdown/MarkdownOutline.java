package dev.blz.activities.convert.formats.markdown;

import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.HtmlEntity;
import com.vladsch.flexmark.ast.Image;
import com.vladsch.flexmark.ast.ImageRef;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.ast.Text;
import com.vladsch.flexmark.util.ast.Node;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.markdown.Slugs;
import dev.blz.library.page.Anchor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the heading anchors and the title of a Markdown text. */
final class MarkdownOutline {
  private static final Pattern EXPLICIT_ID =
      Pattern.compile("\\{(?::|/\\*)? ?#([^\\s{}]++)[^{}]*+}$");

  private final List<Anchor> anchors = new ArrayList<>();
  private final Slugs slugs = new Slugs();
  private final String text;
  private @Nullable String title;
  private boolean hasH1;
  private int offset;
  private int line = 1;

  /** Reads the text from the offset {@code start}. Line numbers count from the top of the text. */
  MarkdownOutline(String text, int start) {
    this.text = text;
    MarkdownBlocks.forEach(
        text.substring(start),
        (block, base) -> {
          if (block instanceof Heading heading) {
            visit(heading, start + base + heading.getStartOffset(), start);
          }
        });
  }

  List<Anchor> anchors() {
    return List.copyOf(anchors);
  }

  /** Returns the first heading if it has level 1 or opens the text. */
  @Nullable String title() {
    return title;
  }

  boolean hasTitleHeading() {
    return hasH1;
  }

  private void visit(Heading heading, int at, int start) {
    for (; offset < at; offset++) {
      line += text.charAt(offset) == '\n' ? 1 : 0;
    }
    String words = plainText(heading);
    Matcher explicitId = EXPLICIT_ID.matcher(words);
    boolean hasId = explicitId.find();
    words = hasId ? words.substring(0, explicitId.start()).strip() : words;
    if (anchors.isEmpty()
        && !words.isEmpty()
        && (heading.getLevel() == 1 || text.substring(start, at).isBlank())) {
      title = words;
      hasH1 = heading.getLevel() == 1;
    }
    String id = hasId ? explicitId.group(1) : slugs.next(words);
    if (!id.isEmpty()) {
      anchors.add(new Anchor(line, id, Anchor.Kind.HEADING));
    }
  }

  /** Returns a node's text without markup and images. */
  static String plainText(Node parent) {
    StringBuilder words = new StringBuilder();
    for (Node node : parent.getDescendants()) {
      if (node.getAncestorOfType(Image.class, ImageRef.class) != null) {
        continue;
      }
      if (node instanceof Text || node instanceof HtmlEntity) {
        words.append(
            node.getParent() instanceof Code ? node.getChars() : node.getChars().unescape());
      } else if (node instanceof SoftLineBreak) {
        words.append(' ');
      }
    }
    return SafeText.line(words.toString());
  }
}
