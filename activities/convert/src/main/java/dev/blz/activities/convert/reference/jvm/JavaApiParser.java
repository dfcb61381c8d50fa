package dev.blz.activities.convert.reference.jvm;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.child;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.TaggedComment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.treesitter.TSNode;

/** Collects the public and protected declarations of one Java file. */
record JavaApiParser(SyntaxTree tree) {
  private static final Pattern TYPE =
      Pattern.compile("(?:class|interface|enum|record|annotation_type)_declaration");
  private static final Pattern ANNOTATION_ARGUMENTS = Pattern.compile("(?s)\\(.*");
  private static final Pattern COMPILER_ANNOTATION =
      Pattern.compile(
          "@(?:SuppressWarnings|SuppressFBWarnings|Override|CanIgnoreReturnValue)\\b(?:\\([^()]*+\\))?\\s*+");
  private static final int MAX_VALUE_CHARS = 80;

  /** The file's package, with its doc if the file is a {@code package-info.java}. */
  ApiModule module(boolean isPackageInfo) {
    Optional<TSNode> declaration = child(tree.root(), "package_declaration");
    String name =
        declaration
            .flatMap(node -> child(node, "scoped_identifier", "identifier"))
            .map(tree::text)
            .orElse("");
    String doc =
        declaration
            .filter(any -> isPackageInfo)
            .map(node -> Javadoc.toMarkdown(TaggedComment.parse(tree.docCommentBefore(node))))
            .orElse("");
    return new ApiModule(name, doc, itemsIn(tree.root(), false));
  }

  private List<ApiItem> itemsIn(TSNode body, boolean publicByDefault) {
    List<ApiItem> items = new ArrayList<>();
    List<String> markdownComment = new ArrayList<>();
    for (TSNode node : children(body)) {
      String type = node.getType();
      if (type.equals("line_comment") && tree.text(node).startsWith("///")) {
        markdownComment.add(tree.text(node));
        continue;
      }
      if (type.equals("enum_body_declarations")) {
        items.addAll(itemsIn(node, false));
      } else if (isVisible(node, publicByDefault)) {
        String javadoc = tree.docCommentBefore(node);
        TaggedComment comment =
            TaggedComment.parse(javadoc.isEmpty() ? String.join("\n", markdownComment) : javadoc);
        if (!comment.isHidden()) {
          items.addAll(
              items(
                  node,
                  javadoc.isEmpty() ? comment.toMarkdown("java") : Javadoc.toMarkdown(comment)));
        }
      }
      markdownComment.clear();
    }
    return items;
  }

  private List<ApiItem> items(TSNode node, String doc) {
    String type = node.getType();
    String name = tree.text(node, "name");
    Optional<TSNode> body = field(node, "body");
    if (TYPE.matcher(type).matches()) {
      boolean isInterface = type.startsWith("interface") || type.startsWith("annotation");
      List<ApiItem> members = body.map(block -> itemsIn(block, isInterface)).orElse(List.of());
      return List.of(ApiItem.of(name, signature(node, body), doc).withMoreMembers(members));
    }
    return switch (type) {
      case "method_declaration", "constructor_declaration", "annotation_type_element_declaration" ->
          // An override that says nothing new is described where it is first declared.
          doc.isEmpty() && modifiers(node).contains("@Override")
              ? List.of()
              : List.of(ApiItem.of(name, signature(node, body), doc));
      case "enum_constant" -> List.of(ApiItem.field(name, name + ",", doc));
      case "field_declaration", "constant_declaration" ->
          children(node).stream()
              .filter(part -> part.getType().equals("variable_declarator"))
              .map(
                  variable ->
                      ApiItem.field(
                          tree.text(variable, "name"), fieldSignature(node, variable), doc))
              .toList();
      default -> List.of();
    };
  }

  private String fieldSignature(TSNode node, TSNode variable) {
    Optional<TSNode> longValue =
        field(variable, "value").filter(value -> tree.text(value).length() > MAX_VALUE_CHARS);
    return signature(node, longValue).replaceFirst("\\s*=$", "") + ";";
  }

  private String signature(TSNode node, Optional<TSNode> end) {
    return COMPILER_ANNOTATION
        .matcher(tree.textBefore(node, end))
        .replaceAll("")
        .replaceFirst(";$", "");
  }

  private boolean isVisible(TSNode node, boolean publicByDefault) {
    String type = node.getType();
    if (!type.endsWith("_declaration")) {
      return type.equals("enum_constant");
    }
    List<String> modifiers = modifiers(node);
    return publicByDefault
        ? !modifiers.contains("private")
        : modifiers.contains("public") || modifiers.contains("protected");
  }

  private List<String> modifiers(TSNode node) {
    return child(node, "modifiers").stream()
        .flatMap(list -> IntStream.range(0, list.getChildCount()).mapToObj(list::getChild))
        .map(modifier -> ANNOTATION_ARGUMENTS.matcher(tree.text(modifier)).replaceFirst(""))
        .toList();
  }
}
