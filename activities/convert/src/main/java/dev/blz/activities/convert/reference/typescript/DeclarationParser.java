package dev.blz.activities.convert.reference.typescript;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.child;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.TaggedComment;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.treesitter.TSNode;

/** Reads one TypeScript or JavaScript declaration, with its JSDoc and its public members. */
record DeclarationParser(SyntaxTree tree, String language) {
  private static final int MAX_VALUE_CHARS = 100;
  private static final Pattern TYPE_NAME =
      Pattern.compile(
          "(?<![\\w$.])(?:import\\([\"'][^\"']++[\"']\\)\\.|[a-z]\\w*+\\.)?[A-Z$_][\\w$]*+(?:\\.[A-Z$_][\\w$]*+)*+|(?<=typeof )[\\w$]++");
  private static final Pattern BASE = Pattern.compile("[\\w$.]++");
  private static final Pattern NOT_PUBLIC = Pattern.compile("private\\b|(?:[a-z]++ )*+[\"']?[#_~]");

  /** Returns the declarations in a node, of which a {@code const} may hold several. */
  List<ModuleScope.Declaration> read(TSNode node, String doc) {
    String name = tree.text(node, "name");
    return switch (node.getType()) {
      case "function_signature",
          "function_declaration",
          "generator_function_declaration",
          "function_expression",
          "arrow_function" ->
          List.of(declaration(ApiItem.of(name, head(node), doc), List.of()));
      case "class_declaration",
          "abstract_class_declaration",
          "class",
          "interface_declaration",
          "enum_declaration" ->
          List.of(withBody(name, node, field(node, "body"), "", doc));
      case "type_alias_declaration" ->
          List.of(withBody(name, node, objectTypeIn(field(node, "value")), "", doc));
      case "lexical_declaration", "variable_declaration" ->
          children(node).stream()
              .filter(part -> part.getType().equals("variable_declarator"))
              .map(variable -> variable(node.getChild(0).getType() + " ", variable, doc))
              .toList();
      default -> List.of();
    };
  }

  /** The code of a function up to its body, or all of any other value that is short. */
  String head(TSNode node) {
    Optional<TSNode> body = field(node, "body");
    String text = tree.textBefore(node, body).replaceFirst(";$", "");
    return body.isPresent()
            || node.getType().endsWith("signature")
            || text.length() <= MAX_VALUE_CHARS
        ? text
        : "…";
  }

  private ModuleScope.Declaration variable(String keyword, TSNode variable, String doc) {
    String name = tree.text(variable, "name");
    Optional<TSNode> value = field(variable, "value");
    if (value.isPresent()) {
      String signature = keyword + tree.textBefore(variable, value) + " " + head(value.get());
      return declaration(ApiItem.of(name, signature, doc), List.of());
    }
    Optional<TSNode> type = field(variable, "type").map(annotation -> annotation.getNamedChild(0));
    return withBody(name, variable, objectTypeIn(type), keyword, doc);
  }

  /** An object type that ends a type, as in {@code Base & { size: number }}, holds members. */
  private static Optional<TSNode> objectTypeIn(Optional<TSNode> type) {
    return type.map(
            node ->
                node.getType().equals("intersection_type")
                    ? node.getNamedChild(node.getNamedChildCount() - 1)
                    : node)
        .filter(node -> node.getType().equals("object_type"))
        .filter(node -> child(node, "comment").isPresent());
  }

  private ModuleScope.Declaration withBody(
      String name, TSNode node, Optional<TSNode> body, String keyword, String doc) {
    List<ApiItem> members =
        body.stream()
            .flatMap(block -> children(block).stream())
            .flatMap(part -> member(part).stream())
            .toList();
    List<String> bases =
        child(child(node, "class_heritage").orElse(node), "extends_clause", "extends_type_clause")
            .stream()
            .flatMap(clause -> children(clause).stream())
            .map(base -> BASE.matcher(tree.text(base)))
            .filter(Matcher::lookingAt)
            .map(Matcher::group)
            .toList();
    String signature = keyword + tree.textBefore(node, body).replaceFirst(";$", "");
    return declaration(ApiItem.of(name, signature, doc).withMoreMembers(members), bases);
  }

  private Optional<ApiItem> member(TSNode node) {
    String type = node.getType();
    if (type.equals("comment") || type.equals("decorator") || type.equals("ERROR")) {
      return Optional.empty();
    }
    TaggedComment comment = TaggedComment.parse(tree.docCommentBefore(node));
    Optional<TSNode> body =
        field(node, "body")
            .or(
                () ->
                    field(node, "value")
                        .filter(value -> tree.text(value).length() > MAX_VALUE_CHARS));
    String code = tree.textBefore(node, body);
    if (comment.isHidden() || NOT_PUBLIC.matcher(code).lookingAt()) {
      return Optional.empty();
    }
    String doc = comment.toMarkdown(language);
    String name =
        field(node, "name")
            .or(() -> field(node, "property"))
            .map(tree::text)
            .orElse("")
            .replaceAll("[\"']", "");
    return Optional.of(
        switch (type) {
          case "method_signature", "abstract_method_signature", "method_definition" ->
              ApiItem.of(name, code, doc);
          case "call_signature" -> ApiItem.field("(call)", code + ";", doc);
          case "construct_signature" -> ApiItem.field("new", code + ";", doc);
          case "index_signature" -> ApiItem.field("[index]", code + ";", doc);
          case "enum_assignment" -> ApiItem.field(name, code + ",", doc);
          case "property_identifier", "string" -> ApiItem.field(code, code + ",", doc);
          default -> ApiItem.field(name.isEmpty() ? code : name, code + ";", doc);
        });
  }

  private static ModuleScope.Declaration declaration(ApiItem item, List<String> bases) {
    Set<String> used = new LinkedHashSet<>();
    Stream.concat(Stream.of(item), item.members().stream())
        .flatMap(each -> TYPE_NAME.matcher(each.signature()).results())
        .forEach(name -> used.add(name.group()));
    return new ModuleScope.Declaration(item, used, bases, null);
  }
}
