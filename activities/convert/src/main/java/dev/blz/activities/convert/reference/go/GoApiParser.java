package dev.blz.activities.convert.reference.go;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.child;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.treesitter.TSNode;

/** Collects the exported declarations and the examples of one Go file. */
final class GoApiParser {
  private static final int MAX_VALUE_CHARS = 120;

  private final SyntaxTree tree;
  private final List<ApiItem> items = new ArrayList<>();
  private final Map<String, List<ApiItem>> methods = new LinkedHashMap<>();
  private final Map<String, String> examples = new LinkedHashMap<>();
  private String packageName = "";
  private String packageDoc = "";

  GoApiParser(SyntaxTree tree) {
    this.tree = tree;
  }

  GoFile file() {
    forEachWithDoc(tree.root(), this::read);
    return new GoFile(packageName, packageDoc, items, methods, examples);
  }

  private void read(TSNode node, String doc) {
    String name = tree.text(node, "name");
    switch (node.getType()) {
      case "package_clause" -> {
        packageName = child(node, "package_identifier").map(tree::text).orElse("");
        packageDoc = doc;
      }
      case "function_declaration" -> {
        if (isExported(name)) {
          items.add(function(node, doc));
        }
        if (name.startsWith("Example") && tree.text(node, "parameters").equals("()")) {
          examples.put(name.substring("Example".length()), example(node, doc));
        }
      }
      case "method_declaration" -> {
        String receiver =
            tree.text(node, "receiver").replaceAll("\\[.*]|\\)", "").replaceFirst(".*[ *(]", "");
        if (isExported(name)) {
          methods.computeIfAbsent(receiver, type -> new ArrayList<>()).add(function(node, doc));
        }
      }
      case "type_declaration" ->
          forEachWithDoc(node, (spec, own) -> readType(spec, own.isEmpty() ? doc : own));
      case "const_declaration" -> readValues(node, "const", doc);
      case "var_declaration" -> readValues(child(node, "var_spec_list").orElse(node), "var", doc);
      default -> {}
    }
  }

  private ApiItem function(TSNode node, String doc) {
    return ApiItem.of(tree.text(node, "name"), tree.textBefore(node, field(node, "body")), doc);
  }

  private String example(TSNode function, String doc) {
    String body = tree.text(function, "body").replaceAll("^\\{\\s*?\\n|\\s*}$", "");
    List<String> code = CodeFence.enclose("go", Indentation.strip(body.lines().toList()));
    return (doc + "\n\n" + String.join("\n", code)).strip();
  }

  /** Unexported types are kept too, since an exported one may embed them. */
  private void readType(TSNode spec, String doc) {
    TSNode type = field(spec, "type").orElse(spec);
    String kind = type.getType().replace("_type", "");
    if (!kind.equals("struct") && !kind.equals("interface")) {
      items.add(
          ApiItem.of(
              tree.text(spec, "name"), "type " + tree.textBefore(spec, Optional.empty()), doc));
      return;
    }
    List<ApiItem> members = new ArrayList<>();
    forEachWithDoc(
        child(type, "field_declaration_list").orElse(type),
        (member, own) -> {
          String code = tree.textBefore(member, Optional.empty()).replaceAll("(?<=\\S) {2,}", " ");
          Optional<String> name = field(member, "name").map(tree::text);
          if (name.isEmpty() || isExported(name.get())) {
            members.add(
                ApiItem.field(name.orElse(code.replaceAll("^\\*|^.*\\.|[\\[ ].*", "")), code, own));
          }
        });
    String signature = "type " + tree.textBefore(spec, Optional.of(type)) + " " + kind;
    items.add(ApiItem.of(tree.text(spec, "name"), signature, doc).withMoreMembers(members));
  }

  /** A value without a comment of its own takes that of its group. */
  private void readValues(TSNode group, String keyword, String groupDoc) {
    forEachWithDoc(
        group,
        (spec, doc) -> {
          Optional<TSNode> longValue =
              field(spec, "value").filter(value -> tree.text(value).length() > MAX_VALUE_CHARS);
          String code =
              tree.textBefore(spec, longValue).replaceAll("(?<=\\S) {2,}(?=[^\"`]*=)", " ");
          children(spec).stream()
              .filter(part -> part.getType().equals("identifier") && isExported(tree.text(part)))
              .forEach(
                  name ->
                      items.add(
                          ApiItem.of(
                              tree.text(name),
                              keyword + " " + code + (longValue.isPresent() ? " …" : ""),
                              doc.isEmpty() ? groupDoc : doc)));
        });
  }

  /** Passes each child with the comments directly above it, or else the one that ends its line. */
  private void forEachWithDoc(TSNode parent, BiConsumer<TSNode, String> visitor) {
    List<TSNode> nodes = children(parent);
    List<String> comments = new ArrayList<>();
    int previousRow = -1;
    for (int at = 0; at < nodes.size(); at++) {
      TSNode node = nodes.get(at);
      int row = node.getStartPoint().getRow();
      if (row > previousRow + 1) {
        comments.clear();
      }
      boolean endsLine = row == previousRow;
      previousRow = node.getEndPoint().getRow();
      if (!node.getType().equals("comment")) {
        if (comments.isEmpty() && at + 1 < nodes.size()) {
          TSNode next = nodes.get(at + 1);
          if (next.getType().equals("comment") && next.getStartPoint().getRow() == previousRow) {
            comments.add(tree.text(next));
          }
        }
        visitor.accept(node, GoDoc.toMarkdown(comments));
        comments.clear();
      } else if (!endsLine) {
        comments.add(tree.text(node));
      }
    }
  }

  static boolean isExported(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.codePointAt(0));
  }
}
