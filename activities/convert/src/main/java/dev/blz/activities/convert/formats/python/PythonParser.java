package dev.blz.activities.convert.formats.python;

import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.children;
import static dev.blz.activities.convert.formats.sourcecode.SyntaxTree.field;
import static java.util.regex.Matcher.quoteReplacement;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.python.PythonDefinition.Kind;
import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.treesitter.TSNode;

/** Collects the definitions and imports in the syntax tree of one Python file. */
final class PythonParser {
  private static final int MAX_VALUE_CHARS = 80;
  private static final Pattern BRANCH =
      Pattern.compile("(?:if|try)_statement|(?:elif|else|except|finally)_clause|block|ERROR");
  private static final Pattern STRING = Pattern.compile("(?s)([a-zA-Z]*+)(\"\"\"|'''|\"|')(.*)\\2");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\'\"\\n])");
  private static final Pattern QUOTED_NAME = Pattern.compile("[\"'](\\w++)[\"']");

  private final SyntaxTree tree;
  private final String module;
  private final boolean isPackage;
  private final Map<String, String> imports = new LinkedHashMap<>();
  private final List<String> wildcardImports = new ArrayList<>();
  private final List<String> exports = new ArrayList<>();

  PythonParser(SyntaxTree tree, String module, boolean isPackage) {
    this.tree = tree;
    this.module = module;
    this.isPackage = isPackage;
  }

  PythonModule module() {
    List<PythonDefinition> members = membersOf(tree.root(), false);
    String name = module.substring(module.lastIndexOf('.') + 1);
    return new PythonModule(
        new PythonDefinition(
            Kind.MODULE, module, name, List.of(), docstringOf(tree.root()), List.of(), members),
        Collections.unmodifiableMap(imports),
        List.copyOf(wildcardImports),
        List.copyOf(exports));
  }

  private List<PythonDefinition> membersOf(TSNode body, boolean inClass) {
    Map<String, PythonDefinition> members = new LinkedHashMap<>();
    collect(body, inClass, members);
    return List.copyOf(members.values());
  }

  private void collect(TSNode body, boolean inClass, Map<String, PythonDefinition> members) {
    List<TSNode> statements = children(body);
    for (int at = 0; at < statements.size(); at++) {
      TSNode statement = statements.get(at);
      switch (statement.getType()) {
        case "import_statement", "import_from_statement" -> readImport(statement);
        case "function_definition", "class_definition", "decorated_definition" ->
            readDefinition(statement, inClass, members);
        case "expression_statement" ->
            variable(statements, at, "")
                .ifPresent(found -> members.putIfAbsent(found.name(), found));
        default -> {
          if (BRANCH.matcher(statement.getType()).matches()) {
            collect(statement, inClass, members);
          }
        }
      }
    }
  }

  private void readDefinition(
      TSNode statement, boolean inClass, Map<String, PythonDefinition> members) {
    TSNode node = field(statement, "definition").orElse(statement);
    List<String> decorators =
        children(statement).stream()
            .filter(child -> child.getType().equals("decorator"))
            .map(
                child ->
                    tree.text(child)
                        .replaceFirst("(?s)\\(.*", "")
                        .replaceFirst(".*[@.]", "")
                        .strip())
            .toList();
    boolean isClass = node.getType().equals("class_definition");
    PythonDefinition found =
        isClass ? classOf(node, decorators) : function(node, decorators, inClass);
    members.merge(found.name(), found, (earlier, later) -> merge(earlier, later, decorators));
    if (inClass && found.name().equals("__init__")) {
      List<TSNode> statements = field(node, "body").map(SyntaxTree::children).orElse(List.of());
      for (int at = 0; at < statements.size(); at++) {
        variable(statements, at, "self.")
            .filter(attribute -> !attribute.docstring().isEmpty())
            .ifPresent(attribute -> members.put(attribute.name(), attribute));
      }
    }
  }

  /** Overloads add their signatures. A setter or a fallback for another platform adds nothing. */
  private static PythonDefinition merge(
      PythonDefinition earlier, PythonDefinition later, List<String> decorators) {
    if (earlier.kind() == Kind.VARIABLE) {
      return later;
    }
    List<String> signatures = new ArrayList<>(earlier.signatures());
    if (decorators.contains("overload")) {
      signatures.addAll(later.signatures());
    }
    return earlier.with(
        earlier.name(),
        signatures,
        earlier.docstring().isEmpty() ? later.docstring() : earlier.docstring());
  }

  private PythonDefinition classOf(TSNode node, List<String> decorators) {
    TSNode body = field(node, "body").orElse(node);
    List<PythonDefinition> members = membersOf(body, true);
    List<String> bases =
        field(node, "superclasses").stream()
            .flatMap(list -> children(list).stream())
            .map(base -> tree.text(base).replaceFirst("(?s)\\[.*", ""))
            .filter(base -> base.matches("[\\w.]+"))
            .toList();
    List<String> signatures =
        members.stream()
            .filter(member -> member.name().equals("__init__"))
            .flatMap(constructor -> constructor.signatures().stream())
            .map(signature -> signature.replaceFirst(" -> None$", ""))
            .toList();
    if (signatures.isEmpty() && decorators.contains("dataclass")) {
      signatures =
          List.of(
              members.stream()
                  .filter(
                      member ->
                          member.kind() == Kind.VARIABLE
                              && member.signatures().get(0).startsWith(":"))
                  .map(member -> member.name() + member.signatures().get(0))
                  .collect(joining(", ", "(", ")")));
    }
    return new PythonDefinition(
        Kind.CLASS,
        module,
        tree.text(node, "name"),
        signatures.isEmpty() ? List.of("") : signatures,
        docstringOf(body),
        bases,
        members);
  }

  private PythonDefinition function(TSNode node, List<String> decorators, boolean inClass) {
    Kind kind = kindOf(node, decorators);
    List<TSNode> parameters =
        field(node, "parameters").stream()
            .flatMap(list -> children(list).stream())
            .filter(parameter -> !parameter.getType().equals("comment"))
            .toList();
    boolean bound =
        inClass
            && kind != Kind.STATIC_METHOD
            && !parameters.isEmpty()
            && !tree.text(parameters.get(0)).startsWith("*");
    List<String> notes = new ArrayList<>();
    String list =
        parameters.stream()
            .skip(bound ? 1 : 0)
            .map(each -> parameter(each, notes))
            .dropWhile("/"::equals)
            .collect(joining(", ", "(", ")"));
    String returned = oneLine(tree.text(node, "return_type"));
    String signature =
        kind == Kind.PROPERTY ? prefixed(": ", returned) : list + prefixed(" -> ", returned);
    String docstring =
        field(node, "body").map(this::docstringOf).orElse("")
            + prefixed("\n\nArgs:\n", String.join("\n", notes));
    return new PythonDefinition(
        kind,
        module,
        tree.text(node, "name"),
        List.of(signature),
        docstring.strip(),
        List.of(),
        List.of());
  }

  private Kind kindOf(TSNode function, List<String> decorators) {
    if (decorators.stream().anyMatch(name -> name.endsWith("property"))) {
      return Kind.PROPERTY;
    } else if (decorators.contains("classmethod")) {
      return Kind.CLASS_METHOD;
    } else if (decorators.contains("staticmethod")) {
      return Kind.STATIC_METHOD;
    }
    return function.getChild(0).getType().equals("async") ? Kind.ASYNC_FUNCTION : Kind.FUNCTION;
  }

  /** The text in {@code Annotated[T, Doc("…")]} moves from the signature to the notes. */
  private String parameter(TSNode node, List<String> notes) {
    String written = tree.text(node);
    Optional<TSNode> annotated = field(node, "type").filter(type -> written.contains("Doc("));
    Optional<TSNode> doc = annotated.flatMap(this::docCallIn);
    if (annotated.isEmpty() || doc.isEmpty()) {
      return oneLine(written);
    }
    String name = written.substring(0, written.indexOf(':'));
    String annotation = tree.text(annotated.get());
    String type =
        annotation
            .substring(0, annotation.indexOf("Doc("))
            .replaceFirst("^[\\w.]*Annotated\\[", "")
            .strip()
            .replaceFirst(",$", "");
    notes.add("    " + name + ": " + stringValue(doc.get()).replace("\n", "\n        "));
    return name + ": " + oneLine(type) + prefixed(" = ", oneLine(tree.text(node, "value")));
  }

  private Optional<TSNode> docCallIn(TSNode node) {
    if (node.getType().equals("call") && tree.text(node, "function").endsWith("Doc")) {
      return field(node, "arguments").flatMap(list -> children(list).stream().findFirst());
    }
    return children(node).stream().flatMap(child -> docCallIn(child).stream()).findFirst();
  }

  /** An assignment is documented by a string below it, or by {@code #:} comments above or after. */
  private Optional<PythonDefinition> variable(List<TSNode> statements, int at, String owner) {
    TSNode statement = statements.get(at);
    if (statement.getNamedChildCount() == 0
        || !statement.getNamedChild(0).getType().endsWith("assignment")) {
      return Optional.empty();
    }
    TSNode assignment = statement.getNamedChild(0);
    String target = tree.text(assignment, "left");
    String value = tree.text(assignment, "right");
    if (target.equals("__all__")) {
      QUOTED_NAME.matcher(value).results().forEach(name -> exports.add(name.group(1)));
    }
    if (!target.startsWith(owner) || !target.substring(owner.length()).matches("\\w+")) {
      return Optional.empty();
    }
    boolean shown = owner.isEmpty() && value.length() <= MAX_VALUE_CHARS;
    String signature =
        prefixed(": ", oneLine(tree.text(assignment, "type")))
            + prefixed(" = ", shown ? oneLine(value) : "");
    return Optional.of(
        new PythonDefinition(
            Kind.VARIABLE,
            module,
            target.substring(owner.length()),
            List.of(signature),
            commentOn(statements, at),
            List.of(),
            List.of()));
  }

  private String commentOn(List<TSNode> statements, int at) {
    if (at + 1 < statements.size()) {
      TSNode next = statements.get(at + 1);
      boolean sameLine = next.getStartPoint().getRow() == statements.get(at).getEndPoint().getRow();
      String below =
          sameLine && isDocComment(next)
              ? tree.text(next).substring(2).strip()
              : statementString(next);
      if (!below.isEmpty()) {
        return below;
      }
    }
    Deque<String> above = new ArrayDeque<>();
    int column = statements.get(at).getStartPoint().getColumn();
    for (int line = at - 1;
        line >= 0
            && isDocComment(statements.get(line))
            && statements.get(line).getStartPoint().getColumn() == column;
        line--) {
      above.addFirst(tree.text(statements.get(line)).substring(2));
    }
    return Indentation.strip(String.join("\n", above));
  }

  private boolean isDocComment(TSNode node) {
    return node.getType().equals("comment") && tree.text(node).startsWith("#:");
  }

  private void readImport(TSNode statement) {
    Optional<String> from = field(statement, "module_name").map(name -> absolute(tree.text(name)));
    for (TSNode imported : children(statement).stream().skip(from.isPresent() ? 1 : 0).toList()) {
      String name = tree.text(field(imported, "name").orElse(imported));
      if (imported.getType().equals("wildcard_import")) {
        from.ifPresent(wildcardImports::add);
      } else if (!imported.getType().equals("comment")) {
        String alias = field(imported, "alias").map(tree::text).orElse(name);
        imports.putIfAbsent(alias, from.map(source -> source + "." + name).orElse(name));
      }
    }
  }

  private String absolute(String imported) {
    String rest = imported.replaceFirst("^\\.+", "");
    int dots = imported.length() - rest.length();
    List<String> names = List.of(module.split("\\.", -1));
    int kept = dots == 0 ? 0 : Math.max(0, names.size() - dots + (isPackage ? 1 : 0));
    return Stream.concat(names.stream().limit(kept), Stream.of(rest))
        .filter(name -> !name.isEmpty())
        .collect(joining("."));
  }

  private String docstringOf(TSNode body) {
    return children(body).stream()
        .filter(node -> !node.getType().equals("comment"))
        .findFirst()
        .map(this::statementString)
        .orElse("");
  }

  private String statementString(TSNode statement) {
    boolean isString =
        statement.getType().equals("expression_statement")
            && statement.getNamedChild(0).getType().equals("string");
    return isString ? stringValue(statement.getNamedChild(0)) : "";
  }

  /** Trims a string as PEP 257 says: the first line apart, then the others' common indentation. */
  private String stringValue(TSNode string) {
    Matcher literal = STRING.matcher(tree.text(string));
    if (!literal.matches()) {
      return "";
    }
    boolean raw = literal.group(1).toLowerCase(Locale.ROOT).contains("r");
    String text =
        raw
            ? literal.group(3)
            : ESCAPE
                .matcher(literal.group(3))
                .replaceAll(escape -> quoteReplacement(escape.group(1).strip()));
    String[] parts = text.split("\n", 2);
    String rest = parts.length > 1 ? Indentation.strip(parts[1]) : "";
    // If an example is all that follows the first line, the trimming has taken its indentation too.
    boolean isExample = parts[0].strip().endsWith("::") && rest.matches("(?s)\\n+\\S.*");
    return (parts[0].strip() + "\n" + (isExample ? rest.indent(4) : rest)).strip();
  }

  private static String prefixed(String prefix, String text) {
    return text.isEmpty() ? "" : prefix + text;
  }

  private static String oneLine(String code) {
    return code.replaceAll("  # .*", "")
        .replaceAll("(?<=[(\\[{])\\s++|,?\\s*\\n\\s*+(?=[)\\]}])", "")
        .replaceAll("\\s*\\n\\s*+", " ");
  }
}
