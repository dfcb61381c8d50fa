package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.maincontent.VisibleText;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.Optional;

/**
 * A page and its main content, checked against the text that the page shows.
 *
 * @param loss says how little of that text the content has, if even a generous reading lost much
 */
record ParsedPage(PageTree tree, MainContent content, Optional<String> loss) {
  static ParsedPage of(String html, int maxDepth, ContentSelectors selectors) {
    PageTree tree = new PageTree(html, maxDepth);
    int prose = tree.body().proseChars();
    MainContent content = MainContent.of(tree, selectors.content(), selectors.drop());
    boolean chosenByUser = selectors.content() != null && content.warnings().isEmpty();
    if (chosenByUser || !VisibleText.mayBeLost(prose, tree, content)) {
      return new ParsedPage(tree, content, Optional.empty());
    }
    // Cleaning changes a tree, so the second opinion needs one of its own.
    PageTree fresh = new PageTree(html, maxDepth);
    VisibleText visible = new VisibleText(fresh, selectors.drop());
    if (!visible.isMuchLostIn(content)) {
      return new ParsedPage(tree, content, Optional.empty());
    }
    MainContent all = visible.takeAll();
    boolean better = visible.percentIn(all) > visible.percentIn(content) + 10;
    MainContent best = better ? all : content;
    String loss =
        "Only %d%% of the text that the page shows was kept.".formatted(visible.percentIn(best));
    return new ParsedPage(
        better ? fresh : tree,
        best,
        Optional.of(loss).filter(unused -> visible.isMuchLostIn(best)));
  }
}
