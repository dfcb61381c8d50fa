package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops what is no text on any page, such as controls and permalinks, and names what stays. */
final class ContentCleaner {
  private static final Set<String> NO_TEXT =
      Set.of(
          "style",
          "template",
          "svg",
          "canvas",
          "select",
          "datalist",
          "dialog",
          "object",
          "audio",
          "video",
          "noframes",
          "title",
          "rp",
          "map");
  private static final Set<String> POP_UPS = Set.of("dialog", "alertdialog", "tooltip", "listbox");
  private static final int PHRASE_CHARS = 45;

  /** Hidden text that is longer is a folded section, not a spare label. */
  private static final int FOLDED_CHARS = 60;

  private static final Pattern CONTROL_PHRASE =
      Pattern.compile(
          "(?i)\\W*(edit (this (page|article|doc)( on \\w+)?|page|on git(hub|lab))"
              + "|(improve|suggest (an )?(edits?|changes) (to|on)) this (page|doc)|suggest edits?"
              + "|view (page source|as markdown)|(back|return|scroll) to top"
              + "|skip to (main )?content|(was|is) this( page| article)? (helpful|useful)"
              + "|copy (page|code|to clipboard|as markdown))\\W*");

  private final TabLabels tabs;

  ContentCleaner(PageTree tree) {
    tabs = new TabLabels(tree);
  }

  void clean(PageNode root) {
    visitChildren(root, root.role() == NodeRole.CODE);
    tabs.labelPanels();
  }

  private void visitChildren(PageNode parent, boolean inCode) {
    if (!inCode) {
      UnmarkedTabs.labelPanelsIn(parent);
    }
    boolean afterToggle = false;
    for (PageNode box : parent.children()) {
      if (box.isText() || box.isDropped()) {
        continue;
      }
      boolean folded = afterToggle && isFoldedText(box);
      afterToggle = box.is("button") || box.headingLevel() > 0;
      if (inCode ? CodeBlockCleaner.isDecoration(box) : !folded && isNoise(box)) {
        box.drop();
      } else if (inCode) {
        visitChildren(box, true);
      } else if (!MathFormulas.isFormula(box)) {
        name(box);
        if (box.role() != NodeRole.TAB_STRIP) {
          visitChildren(box, box.role() == NodeRole.CODE);
        }
        CodeBlockCleaner.dropTwins(box);
      }
    }
  }

  private void name(PageNode box) {
    if (box.role() == NodeRole.PLAIN) {
      box.assign(roleOf(box));
    }
    if (box.role() == NodeRole.TAB_STRIP) {
      tabs.add(box);
    } else if (box.role() == NodeRole.TAB_PANEL) {
      if (box.label().isEmpty()) {
        box.label(TabLabels.ownLabel(box));
      }
      tabs.add(box);
    } else if (box.role() == NodeRole.ADMONITION) {
      Admonitions.title(box);
    }
  }

  private static NodeRole roleOf(PageNode box) {
    if (TabLabels.isPanel(box)) {
      return NodeRole.TAB_PANEL;
    }
    if (box.chars() == 0) {
      return NodeRole.PLAIN;
    }
    if (TabLabels.isStrip(box)) {
      return NodeRole.TAB_STRIP;
    }
    if (CodeBlockCleaner.isCodeWithoutPre(box)) {
      return NodeRole.CODE;
    }
    return Admonitions.isOne(box) ? NodeRole.ADMONITION : NodeRole.PLAIN;
  }

  /** What a button or a heading unfolds, however short, unless it is a menu or a pop-up. */
  private static boolean isFoldedText(PageNode box) {
    return box.is("div")
        && box.hasBlocks()
        && box.linkDensity() < 0.5
        && isHidden(box)
        && !POP_UPS.contains(box.attribute("role"));
  }

  private static boolean isNoise(PageNode box) {
    return CodeBlockCleaner.isCopyControl(box)
        || switch (box.tag()) {
          case "script" -> !MathFormulas.isFormula(box);
          case "button" -> isControl(box);
          case "noscript" -> box.prose() < FOLDED_CHARS * 4 && !box.hasCode();
          case "textarea" -> box.chars() == 0 || isHidden(box);
          case "a" -> isPermalink(box) || isUnseen(box) || isControlPhrase(box);
          default ->
              NO_TEXT.contains(box.tag())
                  || CodeBlockCleaner.isGutter(box)
                  || (box.chars() > 0 && (isUnseen(box) || isControlPhrase(box)));
        };
  }

  /** A button's text counts where it titles a section or stands in a sentence. */
  private static boolean isControl(PageNode button) {
    PageNode parent = requireNonNull(button.parent());
    boolean titles =
        button.hasHeading()
            || button.hasCode()
            || (button.chars() > 1 && button.text().endsWith("?"))
            || (parent.chars() == button.chars()
                && (parent.headingLevel() > 0 || parent.is("dt") || parent.is("th")))
            || (button.hasAttribute("aria-expanded")
                && !button.hasAttribute("aria-haspopup")
                && button.chars() > 15);
    boolean inSentence = parent.is("p") && parent.chars() > 3 * button.chars();
    return !(titles || inSentence) || isControlPhrase(button);
  }

  private static boolean isPermalink(PageNode link) {
    if (link.chars() > 12 || !link.attribute("href").contains("#")) {
      return false;
    }
    String text = link.text();
    if (link.hasClass("headerlink") && link.chars() < requireNonNull(link.parent()).chars()) {
      return true;
    }
    return switch (text) {
      case "", "¶", "§", "🔗", "⚓", "⚓︎", "◆", "↩", "↩︎" -> true;
      case "#", "Permalink", "permalink" ->
          link.attribute("href").startsWith("#")
              || NodeSearch.within(link, box -> box.headingLevel() > 0);
      default -> false;
    };
  }

  private static boolean isUnseen(PageNode box) {
    if (box.suggests(ClassHint.SCREEN_READER) || box.suggests(ClassHint.ICON)) {
      return !box.hasCode() && !box.is("h1") && !MathFormulas.isFormula(box);
    }
    if (POP_UPS.contains(box.attribute("role"))) {
      return !box.hasCode();
    }
    if (!isHidden(box) || box.hasCode() || TabLabels.isPanel(box)) {
      return false;
    }
    if (box.attribute("aria-hidden").equals("true") && !box.hasBlocks()) {
      return !Admonitions.isTitle(box);
    }
    boolean folded = box.prose() >= FOLDED_CHARS || box.is("tr") || box.is("dd");
    return !(folded
        || box.attribute("hidden").equals("until-found")
        || box.hasAttribute("aria-labelledby"));
  }

  static boolean isHidden(PageNode box) {
    String style = box.attribute("style");
    return box.hasAttribute("hidden")
        || box.attribute("aria-hidden").equals("true")
        || (style.contains("none") && style.replace(" ", "").contains("display:none"));
  }

  /** Only a phrase that stands alone: a sentence may well mention "Edit this page". */
  private static boolean isControlPhrase(PageNode box) {
    if (box.chars() > PHRASE_CHARS || box.chars() < 8 || box.hasCode() || box.hasHeading()) {
      return false;
    }
    PageNode parent = requireNonNull(box.parent());
    boolean inText = parent.is("p") || parent.is("li") || parent.is("td");
    boolean alone =
        box.is("div")
            || box.is("button")
            || (box.is("a") && (!inText || parent.chars() == box.chars()));
    return alone && CONTROL_PHRASE.matcher(box.text()).matches();
  }
}
