package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.CodeBlockDetector;
import dev.blz.activities.convert.html.codeblocks.StyledCode;
import dev.blz.activities.convert.html.meaning.AttributeLabels;
import dev.blz.activities.convert.html.meaning.Exponents;
import dev.blz.activities.convert.html.meaning.Icons;
import dev.blz.activities.convert.html.meaning.Signatures;
import dev.blz.activities.convert.html.meaning.StackedMath;
import dev.blz.activities.convert.html.meaning.WordGaps;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.Set;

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

  /** Longer hidden text is a collapsed section and is kept. Shorter text is an unused label. */
  private static final int MIN_COLLAPSED_CHARS = 60;

  static void clean(PageTree tree, PageNode root) {
    ContentCleaner cleaner = new ContentCleaner(new TabLabels(tree));
    if (root.role() == NodeRole.CODE) {
      cleanCode(root);
    } else {
      cleaner.visitChildren(root);
    }
    cleaner.tabs.labelPanels();
  }

  /** Whether the tag's content is never shown as text. */
  static boolean isNonText(PageNode node) {
    return NON_TEXT_TAGS.contains(node.tag());
  }

  private static void cleanCode(PageNode parent) {
    for (PageNode node : parent.children()) {
      if (node.isKeptElement() && CodeBlockDetector.isDecoration(node)) {
        node.drop();
      } else if (node.isKeptElement()) {
        cleanCode(node);
        Exponents.mark(node);
      }
    }
  }

  private void visitChildren(PageNode parent) {
    UnmarkedTabs.labelPanelsIn(parent);
    boolean afterToggle = false;
    for (PageNode node : parent.children()) {
      if (!node.isKeptElement() || Icons.nameStatus(node) || Icons.markBesideText(node)) {
        continue;
      }
      boolean collapsed = afterToggle && isCollapsedText(node);
      afterToggle = node.is("button") || node.isHeading();
      if (!collapsed && isNoise(node)) {
        node.drop();
      } else if (!MathFormulas.isFormula(node)) {
        visit(node);
      }
    }
    CodeBlockDetector.dropThemeDuplicates(parent);
    CodeBlockDetector.dropLanguageHeader(parent);
    AttributeLabels.labelSamples(parent);
    WordGaps.separateChildren(parent);
  }

  private void visit(PageNode node) {
    assignRole(node);
    if (node.role() == NodeRole.CODE) {
      cleanCode(node);
    } else if (node.role() != NodeRole.TAB_STRIP) {
      visitChildren(node);
      recoverMeaning(node);
    }
  }

  private static void recoverMeaning(PageNode cleaned) {
    Exponents.mark(cleaned);
    StackedMath.flatten(cleaned);
    AttributeLabels.showPopover(cleaned);
    AttributeLabels.explainBadge(cleaned);
    if (Icons.isCell(cleaned)) {
      Icons.fillCell(cleaned);
    }
    if (cleaned.role() == NodeRole.PLAIN && Signatures.isSignature(cleaned)) {
      cleaned.assignRole(NodeRole.SIGNATURE);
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
    if (LinkCards.isTitle(node)) {
      return NodeRole.LABEL;
    }
    if (StyledCode.isBlock(node)) {
      return NodeRole.CODE;
    }
    if (StyledCode.isInline(node)) {
      return NodeRole.INLINE_CODE;
    }
    return Admonitions.isAdmonition(node) ? NodeRole.ADMONITION : NodeRole.PLAIN;
  }

  /** Detects text that a button or heading expands. It stays, unless it is a menu or pop-up. */
  private static boolean isCollapsedText(PageNode node) {
    return node.is("div")
        && node.linkDensity() < 0.5
        && Visibility.isHidden(node)
        && !node.hasClass("d-none")
        && !Visibility.isPopUp(node);
  }

  private static boolean isNoise(PageNode node) {
    return CodeBlockDetector.isCopyControl(node)
        || switch (node.tag()) {
          case "script" -> !MathFormulas.isFormula(node);
          case "button" -> Controls.isControl(node) || isInvisible(node);
          case "noscript" -> node.proseChars() < MIN_COLLAPSED_CHARS * 4 && !node.hasCode();
          case "textarea" -> node.chars() == 0 || Visibility.isHidden(node);
          case "a" ->
              Controls.isPermalink(node)
                  || Controls.isSourceLink(node)
                  || Controls.isToggle(node)
                  || isInvisible(node)
                  || Controls.isPhrase(node);
          default ->
              isNonText(node)
                  || CodeBlockDetector.isGutter(node)
                  || (node.chars() > 0
                      && (isInvisible(node) || Controls.isPhrase(node) || isTrailInHeading(node)));
        };
  }

  /** Detects breadcrumbs that a layout has put inside the page's heading. */
  private static boolean isTrailInHeading(PageNode node) {
    PageNode parent = requireNonNull(node.parent());
    return parent.isHeading()
        && parent.chars() > node.chars()
        && (node.hasHint(ClassHint.BREADCRUMBS)
            || (node.isBlock() && node.linkDensity() > 0.7 && parent.hasOwnText()));
  }

  private static boolean isInvisible(PageNode node) {
    if (node.hasHint(ClassHint.SCREEN_READER) || node.hasHint(ClassHint.ICON)) {
      return !node.hasCode() && !node.is("h1") && !MathFormulas.isFormula(node);
    }
    if (Visibility.isPopUp(node)) {
      return true;
    }
    if (!Visibility.isHidden(node) || node.hasCode() || TabLabels.isPanel(node)) {
      return false;
    }
    if (node.attribute("aria-hidden").equals("true") && !node.hasBlocks()) {
      return !Admonitions.isTitle(node) && !isMarkInCell(node);
    }
    boolean collapsed = node.proseChars() >= MIN_COLLAPSED_CHARS || node.is("tr") || node.is("dd");
    return !(collapsed
        || node.attribute("hidden").equals("until-found")
        || node.hasAttribute("aria-labelledby"));
  }

  /** A screen reader gets other words for a tick that stands beside text, but those are dropped. */
  private static boolean isMarkInCell(PageNode node) {
    PageNode parent = requireNonNull(node.parent());
    return Icons.isCell(parent) && parent.hasOwnText() && node.text().matches("[✓✔✅✗✘✕✖❌×].?");
  }
}
