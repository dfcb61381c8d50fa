package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.meaning.WordGaps;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the buttons, permalinks and phrases that operate a page from those that are its text. */
final class Controls {
  private static final int MAX_PHRASE_CHARS = 45;
  private static final Pattern PHRASE =
      Pattern.compile(
          "(?i)\\W*(edit (this (page|article|doc)( on \\w+)?|page|on git(hub|lab))"
              + "|(improve|suggest (an )?(edits?|changes) (to|on)) this (page|doc)|suggest edits?"
              + "|view (page source|as markdown)|(back|return|scroll) to top"
              + "|(skip|jump) to (main )?(content|navigation|search)"
              + "|(was|is) this( page| article)? (helpful|useful)"
              + "|copy (page|code|to clipboard|as markdown)|run this code)\\W*");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?i)\\W*(show|hide|expand|collapse|toggle|open|close|copy|copied|view|read|see|more|less|menu"
              + "|search|ask|share|try|run|send|select|switch|filter|download|edit|on this page"
              + "|(table of )?contents|navigation|previous|next|yes|no|sign|log ?in)\\b");
  private static final Pattern STATUS_OR_ENDPOINT =
      Pattern.compile("[1-5](?:\\d\\d|XX|xx)\\b|(?i:" + WordGaps.HTTP_METHODS + ") ?/");
  private static final Pattern PERMALINK_TEXT =
      Pattern.compile(
          "(?i)\\W*((direct |copy |perma(nent )?)?link|anchor)( (to|for) .*)?\\W*|[^\\p{L}\\p{N}]*");
  private static final Pattern SOURCE_LINK_TEXT = Pattern.compile("(?i)\\[?(view )?(source|src)]?");

  private static final Pattern TOGGLE_TEXT =
      Pattern.compile("(?i)\\W*(show|hide|expand|collapse|toggle)( all| more| less| source)?\\W*");

  private Controls() {}

  /** A button is text if it is a title, a row that unfolds, or a part of a sentence. */
  static boolean isControl(PageNode button) {
    if (button.chars() == 0 || isPhrase(button)) {
      return true;
    }
    PageNode parent = requireNonNull(button.parent());
    String text = button.text();
    boolean isTitle =
        button.hasHeading()
            || button.hasCode()
            || (button.chars() > 1 && text.endsWith("?"))
            || (parent.chars() == button.chars()
                && (parent.isHeading() || parent.is("dt") || parent.is("th")));
    boolean inSentence =
        parent.is("p") && parent.chars() > 3 * button.chars() && parent.hasOwnText();
    return !(isTitle || inSentence || isRow(button, text));
  }

  private static boolean isRow(PageNode button, String text) {
    if (button.hasDescendant(part -> part.is("code"))
        || STATUS_OR_ENDPOINT.matcher(text).lookingAt()) {
      return true;
    }
    List<PageNode> parts =
        button.findOutermost(
            part ->
                part.hasOwnText()
                    && !part.hasHint(ClassHint.SCREEN_READER)
                    && !part.hasHint(ClassHint.ICON));
    if (button.hasAttribute("aria-haspopup")
        && !button.attribute("aria-haspopup").equals("false")) {
      return false;
    }
    boolean unfolds = button.hasAttribute("aria-expanded");
    boolean command =
        COMMAND
            .matcher(parts.isEmpty() || button.hasOwnText() ? text : parts.get(0).text())
            .lookingAt();
    return (unfolds
            && button.chars() > 15
            && !text.matches("(?i)(show|hide|expand|collapse) .{0,25}"))
        || (!command && (unfolds || parts.size() > 1));
  }

  static boolean isPermalink(PageNode link) {
    if (!link.attribute("href").contains("#") || link.chars() > MAX_PHRASE_CHARS) {
      return false;
    }
    String text = link.text();
    PageNode parent = requireNonNull(link.parent());
    if (link.hasClass("headerlink") && link.chars() <= 12 && link.chars() < parent.chars()) {
      return true;
    }
    return switch (text) {
      case "", "¶", "§", "🔗", "⚓", "⚓︎", "◆", "↩", "↩︎", "More..." -> true;
      case "#", "↑", "Permalink", "permalink" ->
          link.attribute("href").startsWith("#") || link.isWithin(PageNode::isHeading);
      default ->
          parent.isHeading()
              && link.chars() < parent.chars()
              && !link.hasDescendant(PageNode::isInlineCode)
              && PERMALINK_TEXT.matcher(text).matches();
    };
  }

  /** Detects the link from a member's heading or signature to its source code. */
  static boolean isSourceLink(PageNode link) {
    PageNode parent = requireNonNull(link.parent());
    return link.chars() <= 12
        && link.chars() < parent.chars()
        && !link.attribute("href").startsWith("#")
        && (parent.isHeading()
            || parent.role() == NodeRole.SIGNATURE
            || parent.hasClass("src")
            || parent.hasHint(ClassHint.SIGNATURE))
        && SOURCE_LINK_TEXT.matcher(link.text()).matches();
  }

  /** Detects a link that leads nowhere, since a script makes it fold or unfold something. */
  static boolean isToggle(PageNode link) {
    String href = link.attribute("href");
    return (href.equals("#") || href.startsWith("javascript:"))
        && link.chars() <= MAX_PHRASE_CHARS
        && TOGGLE_TEXT.matcher(link.text()).matches()
        && !link.hasDescendant(PageNode::isInlineCode)
        && !link.isWithin(node -> isTextAround(node, link));
  }

  /** The words are text in a sentence, and where they are all of a name, such as a method's. */
  private static boolean isTextAround(PageNode node, PageNode link) {
    boolean isName = node.isHeading() || node.is("dt") || node.is("td") || node.is("li");
    return node.is("p") || node.isInlineCode() || (isName && node.chars() == link.chars());
  }

  /** The phrase must be on its own, since a sentence may mention "Edit this page". */
  static boolean isPhrase(PageNode node) {
    if (node.chars() > MAX_PHRASE_CHARS
        || node.chars() < 8
        || node.hasCode()
        || node.hasHeading()) {
      return false;
    }
    PageNode parent = requireNonNull(node.parent());
    boolean inText = parent.is("p") || parent.is("li") || parent.is("td");
    boolean alone =
        node.is("div")
            || node.is("button")
            || (node.is("a") && (!inText || parent.chars() == node.chars()));
    return alone && PHRASE.matcher(node.text()).matches();
  }
}
