package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.codeblocks.CodeBlockDetector;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The prose and code that a page shows in its main element. It is measured by markup alone, not by
 * the guesses that find the content, so it can tell when those have gone wrong.
 */
public final class VisibleText {
  /** A conversion that keeps less than this share has lost much. */
  private static final double MIN_SHARE = 0.6;

  private static final int MIN_LOST_CHARS = 400;

  /** A code block counts as at least this much, and at most ten times as much. */
  private static final int CODE_BLOCK_CHARS = 200;

  private final PageTree tree;
  private final PageNode element;
  private final int size;

  /** The tree must be freshly parsed. */
  public VisibleText(PageTree tree, @Nullable String drop) {
    this.tree = tree;
    MainContent.applyKnownRules(tree, drop);
    int inBody = measure(tree.body());
    element =
        tree.body().findOutermost(BoilerplateRemover::isMain).stream()
            .filter(main -> !main.isWithin(Visibility::isPopUp))
            .max(Comparator.comparingInt(VisibleText::measure))
            .filter(main -> measure(main) >= ContentFinder.MIN_LANDMARK_SHARE * inBody)
            .orElse(tree.body());
    size = measure(element);
  }

  /** A cheap test, by the counts of a page before and after cleaning, that clears most pages. */
  public static boolean mayBeLost(int proseBefore, PageTree cleaned, MainContent content) {
    int prose = content.roots().stream().mapToInt(PageNode::proseChars).sum();
    return isMuchLess(prose, proseBefore)
        || cleaned.withTag("pre").stream().anyMatch(pre -> !content.contains(pre));
  }

  public boolean isMuchLostIn(MainContent content) {
    return isMuchLess(sizeOf(content), size);
  }

  public int percentIn(MainContent content) {
    return (int) Math.min(100, 100L * sizeOf(content) / Math.max(1, size));
  }

  /** Takes all of the main element but the parts whose markup says that they are not its text. */
  public MainContent takeAll() {
    ContentCleaner.clean(tree, element);
    element.findOutermost(VisibleText::isBesideText).stream()
        .filter(node -> !node.hasCode())
        .forEach(PageNode::drop);
    return new MainContent(
        MainContent.withTitle(tree, List.of(element)),
        List.of(
            "Much of the page's text would have been lost, so all of it was kept, perhaps with menus."));
  }

  private static boolean isMuchLess(int kept, int shown) {
    return kept < MIN_SHARE * shown && shown - kept >= MIN_LOST_CHARS;
  }

  private static int sizeOf(MainContent content) {
    return content.roots().stream().mapToInt(VisibleText::measure).sum();
  }

  private static int measure(PageNode node) {
    if (node.isText()) {
      return node.chars();
    }
    if (node.is("pre")) {
      return Math.max(CODE_BLOCK_CHARS, Math.min(node.chars(), 10 * CODE_BLOCK_CHARS));
    }
    int size = 0;
    for (PageNode child : node.children()) {
      size += child.chars() == 0 || child.isDropped() || !isShownText(child) ? 0 : measure(child);
    }
    return size;
  }

  private static boolean isShownText(PageNode node) {
    boolean hidden = Visibility.isHidden(node) && !node.attribute("aria-hidden").equals("true");
    return !(hidden
        || (node.is("a") && node.hasAttribute("href") && !node.hasBlocks())
        || node.is("noscript")
        || node.is("textarea")
        || node.hasHint(ClassHint.SCREEN_READER)
        || isForDarkTheme(node)
        || ContentCleaner.isNonText(node)
        || Visibility.isPopUp(node)
        || CodeBlockDetector.isGutter(node)
        || isBesideText(node));
  }

  private static boolean isBesideText(PageNode node) {
    if (ContentFinder.hasTitle(node)) {
      return false;
    }
    Set<ClassHint> hints = node.hints();
    return node.is("nav")
        || node.is("footer")
        || node.hasAriaRole("navigation")
        || node.hasAriaRole("contentinfo")
        || hints.contains(ClassHint.OVERLAY)
        || (BoilerplateRemover.isLandmark(node) && node.linkDensity() > 0.5);
  }

  /** Such code repeats that of the light theme. */
  private static boolean isForDarkTheme(PageNode node) {
    return node.hasCode()
        && !node.hasHeading()
        && node.classes().stream().anyMatch(name -> name.endsWith("dark"));
  }
}
