package dev.blz.activities.convert.html.meaning;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.CodeLanguage;
import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.Graphics;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;

/** Shows the labels that a site keeps in attributes, for a script or style sheet to display. */
public final class AttributeLabels {
  private static final List<String> LABELS =
      List.of(
          "data-dialect",
          "data-filename",
          "data-file-name",
          "data-title",
          "data-label",
          "data-platform",
          "data-os",
          "data-framework",
          "data-sdk");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          ".*(id|key|index|state|line|lines|hash|theme|active|selected|code|lang|language|ext|pos)");
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L} +#.-]{1,24}\\d{0,2}");
  private static final Pattern ABBREVIATION = Pattern.compile("[A-Z]{2,3}\\b");
  private static final int MAX_LABEL_CHARS = 100;
  private static final int MAX_ABBREVIATION_CHARS = 3;
  private static final int MAX_BADGE_CHARS = 24;

  private AttributeLabels() {}

  /** A badge such as "MY" may mean "Not supported by MySQL", which only its tooltip says. */
  public static void explainBadge(PageNode badge) {
    if (!badge.hasHint(ClassHint.BADGE)
        || badge.chars() > MAX_BADGE_CHARS
        || badge.linkCount() > 0
        || badge.is("img")
        || badge.hasDescendant(inner -> inner.is("img"))) {
      return;
    }
    String name =
        badge.hasAttribute("data-label")
            ? HtmlWhitespace.collapse(badge.attribute("data-label"))
            : Graphics.accessibleName(badge);
    String text = badge.text();
    boolean saysAll = text.length() <= MAX_ABBREVIATION_CHARS || name.contains(text);
    if (name.length() > text.length()
        && name.length() <= MAX_LABEL_CHARS
        && (saysAll || ABBREVIATION.matcher(text).lookingAt())) {
      badge.setText((saysAll ? " (" : " " + text + " (") + name + ") ");
    }
  }

  /** Replaces a marker, such as a footnote's number, by the note that pops up from it. */
  public static void showPopover(PageNode marker) {
    if (marker.chars() > MAX_ABBREVIATION_CHARS || marker.isBlock()) {
      return;
    }
    for (String prefix : List.of("data-bs-", "data-")) {
      if (marker.attribute(prefix + "toggle").equals("popover")) {
        String note = Jsoup.parseBodyFragment(marker.attribute(prefix + "content")).text();
        String word = marker.text().replaceAll("^\\P{L}*$", "");
        if (!note.isEmpty()) {
          marker.setText(word + " (" + note + ")");
        }
        return;
      }
    }
  }

  /** Returns the name that a style sheet shows beside a table's cell on a narrow screen, or "". */
  public static String columnOf(PageNode cell) {
    return Stream.of("data-label", "data-title", "data-th", "data-header")
        .map(name -> HtmlWhitespace.collapse(cell.attribute(name)))
        .filter(label -> !label.isEmpty() && label.length() <= MAX_LABEL_CHARS)
        .findFirst()
        .orElse("");
  }

  /** Labels the children that are code samples, such as one statement in each SQL dialect. */
  public static void labelSamples(PageNode parent) {
    if (!parent.hasCode()) {
      return;
    }
    List<PageNode> children = parent.elements();
    for (int i = 0; i < children.size(); i++) {
      PageNode sample = children.get(i);
      if (isSample(sample)) {
        List<PageNode> neighbors =
            children.subList(Math.max(0, i - 1), Math.min(children.size(), i + 2));
        label(sample, neighbors).filter(label -> isNews(label, sample)).ifPresent(sample::setLabel);
      }
    }
  }

  private static boolean isSample(PageNode node) {
    return node.hasCode()
        && node.isBlock()
        && !node.hasHeading()
        && node.label().isEmpty()
        && node.role() != NodeRole.TAB_PANEL;
  }

  private static Optional<String> label(PageNode sample, List<PageNode> neighbors) {
    Stream<String> distinguishing =
        sample.attributeNames().stream()
            .filter(name -> name.startsWith("data-") && !BOOKKEEPING.matcher(name).matches())
            .filter(
                name ->
                    NAME.matcher(sample.attribute(name)).matches()
                        && !sample.attribute(name).matches("true|false"))
            .filter(name -> neighbors.stream().anyMatch(other -> differsIn(name, sample, other)));
    return Stream.concat(LABELS.stream(), distinguishing)
        .map(name -> HtmlWhitespace.collapse(sample.attribute(name)))
        .filter(label -> !label.isEmpty() && label.length() <= MAX_LABEL_CHARS)
        .findFirst();
  }

  private static boolean differsIn(String attribute, PageNode sample, PageNode other) {
    return other.hasCode()
        && other.is(sample.tag())
        && other.classes().equals(sample.classes())
        && other.hasAttribute(attribute)
        && !other.attribute(attribute).equals(sample.attribute(attribute));
  }

  /** A label is needless if it is the code's language, or if the page shows it already. */
  private static boolean isNews(String label, PageNode sample) {
    PageNode parent = requireNonNull(sample.parent());
    PageNode code = sample.findFirst(node -> node.role() == NodeRole.CODE).orElse(sample);
    PageNode frame = parent.chars() <= sample.chars() + MAX_LABEL_CHARS ? parent : sample;
    return !label.equalsIgnoreCase(CodeLanguage.of(code))
        && !label.equals(sample.attribute("data-ext"))
        && !sample.isWithin(
            node -> node.role() == NodeRole.TAB_PANEL && node.chars() == sample.chars())
        && !frame.isWithin(node -> node.label().equals(label))
        && !frame.hasDescendant(
            node ->
                node.label().equals(label)
                    || (!node.hasCode()
                        && !node.contains(code)
                        && !code.contains(node)
                        && node.chars() <= MAX_LABEL_CHARS
                        && node.text().equals(label)));
  }
}
