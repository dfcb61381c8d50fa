package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.CodeBlockDetector;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops controls, permalinks and hidden labels, and assigns roles to the nodes that remain. */
record ContentCleaner(TabLabels tabs) {
  private static final Set<String> NON_TEXT_TAGS =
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
  private static final int MAX_PHRASE_CHARS = 45;

  /** Longer hidden text is a collapsed section and is kept. Shorter text is an unused label. */
  private static final int MIN_COLLAPSED_CHARS = 60;

  private static final Pattern CONTROL_PHRASE =
      Pattern.compile(
          "(?i)\\W*(edit (this (page|article|doc)( on \\w+)?|page|on git(hub|lab))"
              + "|(improve|suggest (an )?(edits?|changes) (to|on)) this (page|doc)|suggest edits?"
              + "|view (page source|as markdown)|(back|return|scroll) to top"
              + "|skip to (main )?content|(was|is) this( page| article)? (helpful|useful)"
              + "|copy (page|code|to clipboard|as markdown))\\W*");

  static void clean(PageTree tree, PageNode root) {
    ContentCleaner cleaner = new ContentCleaner(new TabLabels(tree));
    cleaner.visitChildren(root, root.role() == NodeRole.CODE);
    cleaner.tabs.labelPanels();
  }

  private void visitChildren(PageNode parent, boolean inCode) {
    if (!inCode) {
      UnmarkedTabs.labelPanelsIn(parent);
    }
    boolean afterToggle = false;
    for (PageNode node : parent.children()) {
      if (!node.isKeptElement()) {
        continue;
      }
      boolean collapsed = afterToggle && isCollapsedText(node);
      afterToggle = node.is("button") || node.isHeading();
      if (inCode ? CodeBlockDetector.isDecoration(node) : !collapsed && isNoise(node)) {
        node.drop();
      } else if (inCode) {
        visitChildren(node, true);
      } else if (!MathFormulas.isFormula(node)) {
        assignRole(node);
        if (node.role() != NodeRole.TAB_STRIP) {
          visitChildren(node, node.role() == NodeRole.CODE);
        }
        CodeBlockDetector.dropThemeDuplicates(node);
      }
    }
  }

  private void assignRole(PageNode node) {
    if (node.role() == NodeRole.PLAIN) {
      node.assignRole(roleOf(node));
    }
    if (node.role() == NodeRole.TAB_STRIP) {
      tabs.add(node);
    } else if (node.role() == NodeRole.TAB_PANEL) {
      if (node.label().isEmpty()) {
        node.setLabel(TabLabels.ownLabel(node));
      }
      tabs.add(node);
    } else if (node.role() == NodeRole.ADMONITION) {
      Admonitions.markTitle(node);
    }
  }

  private static NodeRole roleOf(PageNode node) {
    if (TabLabels.isPanel(node)) {
      return NodeRole.TAB_PANEL;
    }
    if (node.chars() == 0) {
      return NodeRole.PLAIN;
    }
    if (TabLabels.isStrip(node)) {
      return NodeRole.TAB_STRIP;
    }
    if (CodeBlockDetector.isCodeWithoutPre(node)) {
      return NodeRole.CODE;
    }
    return Admonitions.isAdmonition(node) ? NodeRole.ADMONITION : NodeRole.PLAIN;
  }

  /** Detects text that a button or heading expands. It stays, unless it is a menu or pop-up. */
  private static boolean isCollapsedText(PageNode node) {
    return node.is("div")
        && node.hasBlocks()
        && node.linkDensity() < 0.5
        && isHidden(node)
        && !POP_UPS.contains(node.attribute("role"));
  }

  private static boolean isNoise(PageNode node) {
    return CodeBlockDetector.isCopyControl(node)
        || switch (node.tag()) {
          case "script" -> !MathFormulas.isFormula(node);
          case "button" -> isControl(node);
          case "noscript" -> node.proseChars() < MIN_COLLAPSED_CHARS * 4 && !node.hasCode();
          case "textarea" -> node.chars() == 0 || isHidden(node);
          case "a" -> isPermalink(node) || isInvisible(node) || isControlPhrase(node);
          default ->
              NON_TEXT_TAGS.contains(node.tag())
                  || CodeBlockDetector.isGutter(node)
                  || (node.chars() > 0 && (isInvisible(node) || isControlPhrase(node)));
        };
  }

  /** A button is a control unless it is the title of a section or part of a sentence. */
  private static boolean isControl(PageNode button) {
    PageNode parent = requireNonNull(button.parent());
    boolean isTitle =
        button.hasHeading()
            || button.hasCode()
            || (button.chars() > 1 && button.text().endsWith("?"))
            || (parent.chars() == button.chars()
                && (parent.isHeading() || parent.is("dt") || parent.is("th")))
            || (button.hasAttribute("aria-expanded")
                && !button.hasAttribute("aria-haspopup")
                && button.chars() > 15);
    boolean inSentence = parent.is("p") && parent.chars() > 3 * button.chars();
    return !(isTitle || inSentence) || isControlPhrase(button);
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
          link.attribute("href").startsWith("#") || link.isWithin(node -> node.isHeading());
      default -> false;
    };
  }

  private static boolean isInvisible(PageNode node) {
    if (node.hasHint(ClassHint.SCREEN_READER) || node.hasHint(ClassHint.ICON)) {
      return !node.hasCode() && !node.is("h1") && !MathFormulas.isFormula(node);
    }
    if (POP_UPS.contains(node.attribute("role"))) {
      return !node.hasCode();
    }
    if (!isHidden(node) || node.hasCode() || TabLabels.isPanel(node)) {
      return false;
    }
    if (node.attribute("aria-hidden").equals("true") && !node.hasBlocks()) {
      return !Admonitions.isTitle(node);
    }
    boolean collapsed = node.proseChars() >= MIN_COLLAPSED_CHARS || node.is("tr") || node.is("dd");
    return !(collapsed
        || node.attribute("hidden").equals("until-found")
        || node.hasAttribute("aria-labelledby"));
  }

  static boolean isHidden(PageNode node) {
    String style = node.attribute("style");
    return node.hasAttribute("hidden")
        || node.attribute("aria-hidden").equals("true")
        || (style.contains("none") && style.replace(" ", "").contains("display:none"));
  }

  /** The phrase must be on its own, since a sentence may mention "Edit this page". */
  private static boolean isControlPhrase(PageNode node) {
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
    return alone && CONTROL_PHRASE.matcher(node.text()).matches();
  }
}
