package dev.blz.activities.convert.html.meaning;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.Set;
import java.util.regex.Pattern;

/** Detects the declarations of an API reference that are built from links and spans. */
public final class Signatures {
  private static final int MAX_CHARS = 4_000;
  private static final int MAX_UNNAMED_CHARS = 400;
  private static final int MIN_TOKEN_ELEMENTS = 3;
  private static final Set<String> TAGS = Set.of("div", "p", "dt", "td", "section");
  private static final Set<String> PROSE_TAGS = Set.of("p", "ul", "dl", "table", "img");
  private static final Set<String> KEYWORDS =
      Set.of(
          ("abstract async bool char class const constexpr data def double enum explicit export"
                  + " extends extern false final float fn fun func function get impl implements inline int"
                  + " interface keyof let long new null operator override private protected pub public"
                  + " readonly sealed set short signed static struct suspend template throws trait"
                  + " type typedef typename typeof unsigned val var virtual void volatile where")
              .split(" "));
  private static final Pattern CODE_MARK = Pattern.compile("[(<:={\\[]|->|→");
  private static final Pattern AFTER_PARAMETERS =
      Pattern.compile("\\s*+(?:$|[:;{=→⇒]|->|(?:const|noexcept|throws|where|override)\\b)");
  private static final Pattern OPENS_WITH_KEYWORD =
      Pattern.compile(
          "(?:(?:export|pub|public|abstract|static) )*+(?:val|var|let|const|class|interface|type|enum|struct|trait) \\w++(?:[<:]| [={]| extends | implements )");
  private static final Pattern TYPE_ANNOTATION = Pattern.compile("[\\w'.]++ :: \\S");

  private Signatures() {}

  /** The node's children must have been cleaned. */
  public static boolean isSignature(PageNode node) {
    if (node.chars() == 0
        || node.chars() > MAX_CHARS
        || node.hasCode()
        || !(TAGS.contains(node.tag()) || node.isHeading())) {
      return false;
    }
    if (node.hasHint(ClassHint.SIGNATURE) || node.hasHint(ClassHint.MONOSPACE)) {
      return !node.hasDescendant(Signatures::endsSignature) && mayBeCode(node.text());
    }
    if (node.chars() > MAX_UNNAMED_CHARS || node.is("td") || node.hasInnerBlocks()) {
      return false;
    }
    // A heading is left as it is, unless Markdown would misread its type arguments.
    boolean marked =
        node.isHeading()
            ? node.linkCount() == 0 && node.text().contains("<")
            : tokenElements(node) >= (node.is("dt") ? 1 : MIN_TOKEN_ELEMENTS);
    return marked && !node.hasDescendant(PageNode::isInlineCode) && isDeclaration(node.text());
  }

  private static boolean endsSignature(PageNode inner) {
    return PROSE_TAGS.contains(inner.tag())
        || inner.isHeading()
        || inner.role() == NodeRole.SIGNATURE;
  }

  private static int tokenElements(PageNode node) {
    return node.findOutermost(inner -> inner.chars() > 0 && inner.hasOwnText()).size();
  }

  private static boolean mayBeCode(String text) {
    boolean sentence = text.endsWith(".") && !text.endsWith("..");
    return !sentence
        && longestRunOfWords(text) < 5
        && (CODE_MARK.matcher(text).find() || KEYWORDS.contains(text.split(" ", 2)[0]));
  }

  /** Matches a function with its parameters, a type or value after its keyword, or Haskell. */
  private static boolean isDeclaration(String text) {
    if (TYPE_ANNOTATION.matcher(text).lookingAt()
        || (OPENS_WITH_KEYWORD.matcher(text).lookingAt()
            && mayBeCode(text)
            && longestRunOfWords(text) < 3)) {
      return true;
    }
    int open = text.indexOf('(');
    int close = open < 1 ? -1 : closingParenthesis(text, open);
    if (close < 0 || text.charAt(open - 1) == ' ' || !mayBeCode(text)) {
      return false;
    }
    String head = text.substring(0, open);
    return head.chars().allMatch(c -> c < 0x80)
        && longestRunOfWords(head) < 3
        && !head.replaceAll("<.*>", "").matches(".*[.,:] .*")
        && AFTER_PARAMETERS.matcher(text).region(close + 1, text.length()).lookingAt();
  }

  private static int closingParenthesis(String text, int open) {
    int depth = 0;
    for (int i = open; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Prose has plain words in a row, where code has keywords or punctuation between them. */
  private static int longestRunOfWords(String text) {
    int longest = 0;
    int run = 0;
    for (String word : text.split(" ", -1)) {
      boolean plain =
          !word.isEmpty() && word.chars().allMatch(Character::isLetter) && !KEYWORDS.contains(word);
      run = plain ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
