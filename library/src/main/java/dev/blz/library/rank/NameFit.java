package dev.blz.library.rank;

import dev.blz.library.index.DeclaredNames;
import dev.blz.library.index.Label;
import dev.blz.library.words.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Judges how surely a declared name is the one that a query asks for. */
final class NameFit {
  /** The declared name is another one. */
  static final int NONE = -1;

  // A fit is a sum of these signs.
  private static final int OWNER_IN_NAME = 160;
  private static final int OWNER_IN_HEADING = 128;
  private static final int OWNER_IN_OTHER_CASE = 96;
  private static final int OWNER_NEARBY = 64;
  private static final int SAME_CASE = 40;
  private static final int OWN_LINE = 24;
  private static final int OWN_PAGE = 12;
  private static final int QUALIFIER_NEARBY = 2;

  /** A heading such as "Using Kite.launch()" is about the name, so a reference's comes first. */
  private static final int IN_PROSE = -48;

  private static final Pattern PROSE_HEADING =
      Pattern.compile("\\p{Lu}\\p{Ll}++ [^(]*?\\w[.#:]+\\w++\\(");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}_]++");

  private final QualifiedName wanted;

  NameFit(QualifiedName wanted) {
    this.wanted = wanted;
  }

  /**
   * Judges a name that a label declares.
   *
   * @param path the headings at the label
   */
  int ofLabel(QualifiedName name, Label label, List<String> path, String pageKey) {
    boolean heading = label.kind() == Label.Kind.HEADING;
    int fit = of(name, heading ? path.subList(0, path.size() - 1) : path, pageKey);
    if (fit == NONE) {
      return NONE;
    }
    boolean inProse = heading && PROSE_HEADING.matcher(label.text()).lookingAt();
    return Math.max(
        0, fit + (label.kind() == Label.Kind.ITEM ? 0 : OWN_LINE) + (inProse ? IN_PROSE : 0));
  }

  /** Judges the name of a page's file, since many references have a page for each function. */
  int ofPage(QualifiedName name, String title, String pageKey) {
    int fit = of(name, List.of(title), pageKey);
    return fit == NONE ? NONE : fit + OWN_PAGE;
  }

  private int of(QualifiedName name, List<String> headings, String pageKey) {
    boolean sameCase = name.simpleName().equals(wanted.simpleName());
    // Flags that differ in case are different flags.
    if (!sameCase
        && (wanted.isFlag() || !name.simpleName().equalsIgnoreCase(wanted.simpleName()))) {
      return NONE;
    }
    int fit = sameCase ? SAME_CASE : 0;
    if (wanted.owner().isEmpty()) {
      return fit;
    }
    String nearby = words(name.qualifiers() + " " + headings + " " + pageKey);
    if (!nearby.contains(words(wanted.owner()))) {
      // The owner may be the user's variable, as in df.to_csv. A plain word could be anything.
      return new QualifiedName(List.of(wanted.simpleName())).looksLikeCode() ? fit : NONE;
    }
    long qualifiers =
        wanted.qualifiers().stream().filter(part -> nearby.contains(words(part))).count();
    return fit
        + (wanted.isFlag() ? commandFit(headings) : ownerFit(name, headings))
        + QUALIFIER_NEARBY * (int) qualifiers;
  }

  /**
   * The options of "git fetch" are below a heading that ends so, unlike those of "git-fetch-pack".
   */
  private int commandFit(List<String> headings) {
    String command = words(wanted.owner());
    return headings.stream()
            .anyMatch(heading -> words(heading.split("\\(| [-—] ", 2)[0]).endsWith(command))
        ? OWNER_IN_HEADING
        : OWNER_NEARBY;
  }

  private int ownerFit(QualifiedName name, List<String> headings) {
    if (name.owner().equals(wanted.owner())) {
      return OWNER_IN_NAME;
    }
    // An anchor such as "method.push" names a kind, so the headings count beside it.
    List<String> owners = new ArrayList<>(List.of(name.owner()));
    for (String heading : headings) {
      DeclaredNames.of(heading, false, null).forEach(owner -> owners.add(owner.simpleName()));
    }
    if (owners.contains(wanted.owner())) {
      return OWNER_IN_HEADING;
    }
    return owners.stream().anyMatch(wanted.owner()::equalsIgnoreCase)
        ? OWNER_IN_OTHER_CASE
        : OWNER_NEARBY;
  }

  /** Puts one space around each word, so that {@code contains} finds whole words in their order. */
  private static String words(String text) {
    return BETWEEN_WORDS.matcher(" " + text + " ").replaceAll(" ").toLowerCase(Locale.ROOT);
  }
}
