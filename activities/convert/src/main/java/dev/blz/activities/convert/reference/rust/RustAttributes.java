package dev.blz.activities.convert.reference.rust;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The doc comments and attributes above one item, or at the top of a module. */
final class RustAttributes {
  private static final Pattern HIDING =
      Pattern.compile("doc\\(hidden\\)|cfg\\((?:all\\()?(?:test|doctest|loom|fuzzing)[,)].*");
  private static final Pattern SHOWN =
      Pattern.compile(
          "(?:cfg|derive|deprecated|non_exhaustive|repr|async_trait|proc_macro\\w*+)\\b.*");

  private final List<String> docs = new ArrayList<>();
  private final List<String> attributes = new ArrayList<>();

  void addComment(String comment) {
    docs.add(RustDoc.textOf(comment));
  }

  /** {@code code} is the whole attribute, from its {@code #}. */
  void addAttribute(String code, Function<String, Optional<String>> includes) {
    String content =
        code.substring(
                code.indexOf('[') + 1, Math.max(code.indexOf('[') + 1, code.lastIndexOf(']')))
            .strip();
    if (content.matches("(?s)doc\\s*+=.*")) {
      docs.add(RustDoc.evaluate(TokenTree.parse(content), includes));
    } else {
      attributes.add(SafeText.line(content));
    }
  }

  void addAll(RustAttributes others) {
    docs.addAll(others.docs);
    attributes.addAll(others.attributes);
  }

  String doc() {
    return docs.isEmpty() ? "" : RustDoc.toMarkdown(docs);
  }

  boolean hidesItem() {
    return attributes.stream().anyMatch(HIDING.asMatchPredicate());
  }

  boolean isForTests() {
    return attributes.stream()
        .anyMatch(HIDING.asMatchPredicate().and(text -> text.startsWith("cfg")));
  }

  /** The first group of the first attribute that matches. */
  Optional<String> find(Pattern attribute) {
    return attributes.stream()
        .map(attribute::matcher)
        .filter(Matcher::matches)
        .map(found -> found.group(1))
        .findFirst();
  }

  /** Puts the attributes that matter to a caller above a signature. */
  String above(String signature) {
    return attributes.stream()
            .filter(SHOWN.asMatchPredicate())
            .distinct()
            .map(text -> "#[" + text + "]\n")
            .collect(joining())
        + signature;
  }
}
