package dev.blz.activities.convert.formats.sourcecode;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.treesitter.TSNode;

/** Finds definitions in a syntax tree. One rule serves all grammars, as node types are alike. */
final class DefinitionFinder {
  private static final int MAX_DEPTH = 3;
  private static final Pattern DEFINITION =
      Pattern.compile("\\w+_(?:declaration|definition|signature|item)|(?:internal_)?module");
  private static final Pattern VALUE =
      Pattern.compile(
          "(?:lexical|variable|field|constant|const|var)_declaration|property_signature|\\w*field_definition");
  private static final Pattern CONTAINER =
      Pattern.compile("\\w*(?:class|interface|enum|record|module|impl|trait|mod)(?:_[a-z]+)?");
  private static final Set<String> PREFIX_TYPES =
      Set.of("comment", "line_comment", "block_comment", "attribute_item", "decorator");
  private static final Set<String> WRAPPERS =
      Set.of(
          "export_statement",
          "ambient_declaration",
          "decorated_definition",
          "expression_statement");

  private final SyntaxTree tree;

  private DefinitionFinder(SyntaxTree tree) {
    this.tree = tree;
  }

  /** Returns no definitions if the language has no grammar or the text has a syntax error. */
  static List<CodeDefinition> find(String text, String language) {
    Function<SyntaxTree, List<CodeDefinition>> finder =
        tree -> new DefinitionFinder(tree).findAmong(children(tree.root()), 1);
    return SyntaxTree.read(text, language, finder).orElse(List.of());
  }

  private List<CodeDefinition> findAmong(List<TSNode> siblings, int depth) {
    List<CodeDefinition> found = new ArrayList<>();
    int previousEnd = 0;
    int prefixStart = -1;
    int prefixEnd = -1;
    for (TSNode node : siblings) {
      int row = node.getStartPoint().getRow();
      int start = prefixStart >= 0 && row <= prefixEnd ? prefixStart : row;
      if (PREFIX_TYPES.contains(node.getType())) {
        prefixStart = row < previousEnd ? -1 : start;
        prefixEnd = end(node);
        continue;
      }
      if (start >= previousEnd) {
        definition(node, start, depth).ifPresent(found::add);
      }
      previousEnd = end(node);
      prefixStart = -1;
    }
    return found;
  }

  private Optional<CodeDefinition> definition(TSNode statement, int start, int depth) {
    TSNode node = statement;
    while (WRAPPERS.contains(node.getType()) && node.getNamedChildCount() > 0) {
      node = node.getNamedChild(node.getNamedChildCount() - 1);
    }
    String type = node.getType();
    boolean assignsFunction =
        type.equals("assignment_expression")
            && field(node, "right")
                .filter(right -> right.getType().matches(".*function.*|class"))
                .isPresent();
    boolean global =
        type.equals("statement_block") && statement.getType().equals("ambient_declaration");
    // A one-line variable or field without a comment is too small for a section.
    boolean trivial =
        VALUE.matcher(type).matches()
            && end(statement) - start == 1
            && !statement.getType().equals("export_statement");
    if (trivial || !(assignsFunction || global || DEFINITION.matcher(type).matches())) {
      return Optional.empty();
    }
    Optional<TSNode> body =
        global
            ? Optional.of(node)
            : field(node, "body").filter(any -> CONTAINER.matcher(type).matches());
    List<CodeDefinition> members =
        depth < MAX_DEPTH
            ? body.map(block -> findAmong(members(block), depth + 1)).orElse(List.of())
            : List.of();
    return (global ? Optional.of("global") : name(node))
        .map(name -> new CodeDefinition(name, start, end(statement), members));
  }

  private Optional<String> name(TSNode node) {
    if (node.getType().equals("impl_item")) {
      String trait = field(node, "trait").map(name -> text(name) + " for ").orElse("");
      return field(node, "type").map(type -> trait + text(type));
    }
    String receiver =
        field(node, "receiver")
            .map(list -> text(list).replaceAll("\\[.*]|\\)", "").replaceFirst(".*[ *(]", "") + ".")
            .orElse("");
    return field(node, "name")
        .or(() -> field(node, "left"))
        .or(() -> field(node, "property"))
        .map(name -> receiver + text(name))
        .or(
            () ->
                children(node).stream().filter(this::isDeclarator).findFirst().flatMap(this::name));
  }

  private boolean isDeclarator(TSNode node) {
    String type = node.getType();
    return type.matches("\\w+_(?:declarator|spec|spec_list|alias)") && !type.startsWith("import");
  }

  /** Java keeps an enum's methods one level below its constants. */
  private static List<TSNode> members(TSNode body) {
    List<TSNode> members = new ArrayList<>();
    for (TSNode child : children(body)) {
      boolean nested = child.getType().equals("enum_body_declarations");
      members.addAll(nested ? children(child) : List.of(child));
    }
    return members;
  }

  /** Returns the line after the node. Some comment nodes include their line end. */
  private static int end(TSNode node) {
    return node.getEndPoint().getRow() + (node.getEndPoint().getColumn() == 0 ? 0 : 1);
  }

  private String text(TSNode node) {
    return tree.text(node);
  }
}
