package dev.blz.activities.convert.reference.rust;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.child;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.reference.ApiItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.treesitter.TSNode;

/**
 * Fills a module from a file, a block or the expansion of a macro.
 *
 * @param folder where the files of its submodules are
 * @param depth of modules and macro calls within each other
 */
record RustModuleParser(SyntaxTree tree, RustModule module, String file, String folder, int depth) {
  private static final int MAX_DEPTH = 24;
  private static final int MAX_VALUE_CHARS = 80;
  private static final Pattern PATH = Pattern.compile("path ?= ?\"(.*)\"");
  private static final Pattern MACRO_EXPORT = Pattern.compile("(macro_export).*");
  private static final Pattern DERIVE_MACRO = Pattern.compile("proc_macro_derive\\( ?(\\w++).*");
  private static final Pattern DOC_COMMENT = Pattern.compile("(?s)///(?!/).*|/\\*\\*(?![*/]).*");

  static void readFile(RustModule module, String file, String folder, int depth) {
    RustCrate crate = module.crate;
    if (crate.openedFiles.add(file) && crate.files.pathsStartingWith(file).findAny().isPresent()) {
      Optional<Boolean> read =
          crate
              .files
              .read(file)
              .flatMap(
                  code ->
                      parse(
                          code,
                          tree ->
                              new RustModuleParser(tree, module, file, folder, depth)
                                  .readItems(tree.root())));
      if (read.isEmpty()) {
        crate.unparsed.add(file);
      }
    }
  }

  private static Optional<Boolean> parse(String code, Consumer<SyntaxTree> reader) {
    return SyntaxTree.readLeniently(
        code,
        "rust",
        tree -> {
          reader.accept(tree);
          return true;
        });
  }

  private void readItems(TSNode body) {
    forEachItem(body, new RustAttributes(), RustModuleParser::readItem);
  }

  /** Takes an item, and the parser whose tree holds it. */
  private interface ItemVisitor {
    void visit(RustModuleParser parser, TSNode item, RustAttributes attributes);
  }

  /** Visits the items of a block, and those that its macro calls declare. */
  private void forEachItem(TSNode body, RustAttributes onFirst, ItemVisitor visitor) {
    RustAttributes attributes = onFirst;
    for (TSNode node : children(body)) {
      switch (node.getType()) {
        case "line_comment", "block_comment" -> {
          String comment = tree.text(node);
          if (comment.startsWith("!", 2)) {
            module.attributes.addComment(comment);
          } else if (DOC_COMMENT.matcher(comment).matches()) {
            attributes.addComment(comment);
          }
        }
        case "inner_attribute_item" ->
            module.attributes.addAttribute(tree.text(node), this::included);
        case "attribute_item" -> attributes.addAttribute(tree.text(node), this::included);
        default -> {
          TSNode item =
              node.getType().equals("expression_statement") ? node.getNamedChild(0) : node;
          if (!attributes.isForTests() && !item.isNull()) {
            switch (item.getType()) {
              case "macro_invocation" -> expand(item, attributes, visitor);
              case "ERROR" -> forEachItem(item, attributes, visitor);
              default -> visitor.visit(this, item, attributes);
            }
          }
          attributes = new RustAttributes();
        }
      }
    }
  }

  private void expand(TSNode call, RustAttributes attributes, ItemVisitor visitor) {
    String name = tree.text(call, "macro").replaceFirst(".*:", "");
    String code =
        depth < MAX_DEPTH
            ? child(call, "token_tree")
                .map(input -> module.crate.macros.expand(name, tree.text(input)))
                .orElse("")
            : "";
    if (!code.isBlank()) {
      var unused =
          parse(
              code,
              inner ->
                  new RustModuleParser(inner, module, file, folder, depth + 1)
                      .forEachItem(inner.root(), attributes, visitor));
    }
  }

  private Optional<String> included(String path) {
    String target =
        IncludedFile.join(path.startsWith("/") ? "" : IncludedFile.folderOf(file), path);
    return module.crate.files.read(target);
  }

  private void readItem(TSNode node, RustAttributes attributes) {
    boolean isPublic = isPublic(node) && !attributes.hidesItem();
    String name = tree.text(node, "name");
    switch (node.getType()) {
      case "mod_item" -> readModule(node, name, isPublic, attributes);
      case "use_declaration" ->
          module.uses.addAll(
              UseTrees.flatten(tree.text(node, "argument"), isPublic, attributes.doc()));
      case "extern_crate_declaration" ->
          module.uses.addAll(
              UseTrees.flatten(
                  name + field(node, "alias").map(alias -> " as " + tree.text(alias)).orElse(""),
                  isPublic,
                  ""));
      case "macro_definition" -> readMacro(node, name, attributes);
      case "impl_item" -> readImpl(node, attributes);
      case "foreign_mod_item" -> field(node, "body").ifPresent(this::readItems);
      default -> {
        if (isPublic && !name.isEmpty()) {
          module.add(
              item(node, attributes)
                  .withNames(List.of(attributes.find(DERIVE_MACRO).orElse(name))));
        }
      }
    }
  }

  private void readModule(TSNode node, String name, boolean isPublic, RustAttributes attributes) {
    if (depth >= MAX_DEPTH) {
      return;
    }
    RustModule inner = new RustModule(module.crate, module, isPublic);
    inner.attributes.addAll(attributes);
    module.children.computeIfAbsent(name, unused -> new ArrayList<>()).add(inner);
    String innerFolder = IncludedFile.join(folder, name.replaceFirst("^r#", ""));
    Optional<TSNode> body = field(node, "body");
    Optional<String> chosen =
        attributes.find(PATH).map(path -> IncludedFile.join(IncludedFile.folderOf(file), path));
    if (body.isPresent()) {
      new RustModuleParser(tree, inner, file, innerFolder, depth + 1).readItems(body.get());
    } else if (chosen.isPresent()) {
      readFile(inner, chosen.get(), IncludedFile.folderOf(chosen.get()), depth + 1);
    } else {
      readFile(inner, innerFolder + ".rs", innerFolder, depth + 1);
      readFile(inner, innerFolder + "/mod.rs", innerFolder, depth + 1);
    }
  }

  /** An exported macro belongs to the crate's root, wherever it is defined. */
  private void readMacro(TSNode node, String name, RustAttributes attributes) {
    module.crate.macros.define(name, tree.text(node));
    if (attributes.find(MACRO_EXPORT).isPresent() && !attributes.hidesItem()) {
      String rules =
          MacroExpander.patternsOf(tree.text(node)).stream()
              .map(pattern -> "    " + pattern + " => { … };\n")
              .collect(joining());
      module
          .root()
          .add(ApiItem.of(name, "macro_rules! " + name + " {\n" + rules + "}", attributes.doc()));
    }
  }

  /** The methods of a trait are described at the trait. */
  private void readImpl(TSNode node, RustAttributes attributes) {
    String trait = SafeText.line(tree.text(node, "trait"));
    String type =
        tree.text(node, "type").replaceFirst("(?s)<.*", "").replaceFirst("^dyn ", "").strip();
    if (!attributes.hidesItem()) {
      module.impls.add(
          new RustModule.Impl(
              List.of(type.split("::", -1)),
              trait,
              trait.isEmpty() ? membersOf(node, false) : List.of()));
    }
  }

  private ApiItem item(TSNode node, RustAttributes attributes) {
    String type = node.getType();
    String name = tree.text(node, "name");
    Optional<TSNode> end =
        field(node, "body")
            .filter(body -> !type.equals("enum_variant") && !body.getType().startsWith("ordered"))
            .or(
                () ->
                    field(node, "value")
                        .filter(value -> tree.text(value).length() > MAX_VALUE_CHARS));
    String signature = attributes.above(tree.textBefore(node, end).replaceFirst("\\s*[;=,]$", ""));
    return switch (type) {
      case "field_declaration", "enum_variant" ->
          ApiItem.field(name, signature + ",", attributes.doc());
      case "struct_item", "union_item", "enum_item", "trait_item" ->
          ApiItem.of(name, signature, attributes.doc())
              .withMoreMembers(
                  membersOf(node, type.startsWith("enum") || type.startsWith("trait")));
      default -> ApiItem.of(name, signature, attributes.doc());
    };
  }

  private List<ApiItem> membersOf(TSNode owner, boolean allPublic) {
    List<ApiItem> members = new ArrayList<>();
    ItemVisitor collector =
        (parser, node, attributes) -> {
          boolean isMember =
              node.getType().matches("\\w+_item|field_declaration|enum_variant|associated_type");
          if (isMember && (allPublic || parser.isPublic(node)) && !attributes.hidesItem()) {
            members.add(parser.item(node, attributes));
          }
        };
    field(owner, "body").ifPresent(body -> forEachItem(body, new RustAttributes(), collector));
    return members;
  }

  private boolean isPublic(TSNode node) {
    return child(node, "visibility_modifier").map(tree::text).filter("pub"::equals).isPresent();
  }
}
