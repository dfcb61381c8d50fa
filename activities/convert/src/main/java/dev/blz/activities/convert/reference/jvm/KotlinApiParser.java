package dev.blz.activities.convert.reference.jvm;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.child;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.TaggedComment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.treesitter.TSNode;

/** Collects the declarations of one Kotlin file that are neither private nor internal. */
record KotlinApiParser(SyntaxTree tree) {
  private static final Pattern HIDDEN =
      Pattern.compile("\\b(?:private|internal)\\b(?![^(]*\\))|DeprecationLevel\\.HIDDEN");
  private static final Pattern PROPERTY_END =
      Pattern.compile(
          "(?s)\\s*+(?:=|\\bby\\b|\\bget\\(|\\n\\s*+(?:@\\w.*)?(?:get|set|private|internal)\\b).*");

  ApiModule module() {
    String name =
        child(tree.root(), "package_header")
            .flatMap(header -> child(header, "identifier"))
            .map(tree::text)
            .orElse("");
    return new ApiModule(name, "", itemsIn(tree.root()));
  }

  private List<ApiItem> itemsIn(TSNode body) {
    List<ApiItem> items = new ArrayList<>();
    for (TSNode node : children(body)) {
      String modifiers = child(node, "modifiers").map(tree::text).orElse("");
      TaggedComment comment = TaggedComment.parse(tree.docCommentBefore(node));
      String doc = comment.toMarkdown("kotlin");
      boolean bareOverride =
          doc.isEmpty() && modifiers.matches("(?s).*\\b(?:override|actual)\\b.*");
      if (HIDDEN.matcher(modifiers).find() || comment.isHidden()) {
        continue;
      }
      switch (node.getType()) {
        case "class_declaration", "object_declaration" -> items.add(type(node, doc));
        // Kotlin calls a companion's members by the name of their class.
        case "companion_object" ->
            child(node, "class_body").map(this::itemsIn).ifPresent(items::addAll);
        case "ERROR" -> items.addAll(itemsIn(node));
        default -> member(node, doc).filter(any -> !bareOverride).ifPresent(items::add);
      }
    }
    return items;
  }

  private ApiItem type(TSNode node, String doc) {
    Optional<TSNode> body = child(node, "class_body", "enum_class_body");
    return ApiItem.of(nameIn(node, "type_identifier"), tree.textBefore(node, body), doc)
        .withMoreMembers(body.map(this::itemsIn).orElse(List.of()));
  }

  private Optional<ApiItem> member(TSNode node, String doc) {
    String name = nameIn(node, "simple_identifier");
    return switch (node.getType()) {
      case "function_declaration" ->
          Optional.of(ApiItem.of(name, tree.textBefore(node, child(node, "function_body")), doc));
      case "secondary_constructor" ->
          child(node, "function_value_parameters")
              .map(
                  list ->
                      ApiItem.of(
                          "constructor",
                          "constructor" + tree.textBefore(list, Optional.empty()),
                          doc));
      case "property_declaration" ->
          child(node, "variable_declaration")
              .map(
                  variable ->
                      ApiItem.field(
                          nameIn(variable, "simple_identifier"),
                          propertySignature(node, variable),
                          doc));
      case "type_alias" ->
          Optional.of(ApiItem.of(nameIn(node, "type_identifier"), tree.text(node), doc));
      case "enum_entry" -> Optional.of(ApiItem.field(name, name + ",", doc));
      default -> Optional.empty();
    };
  }

  private String propertySignature(TSNode node, TSNode variable) {
    String head = tree.textBefore(node, Optional.of(variable));
    String rest = tree.text(variable.getStartByte(), node.getEndByte());
    boolean isConstant = head.contains("const ");
    return head
        + (head.endsWith(".") ? "" : " ")
        + (isConstant ? rest : PROPERTY_END.matcher(rest).replaceFirst("")).strip();
  }

  private String nameIn(TSNode node, String type) {
    return child(node, type).map(tree::text).orElse("");
  }
}
