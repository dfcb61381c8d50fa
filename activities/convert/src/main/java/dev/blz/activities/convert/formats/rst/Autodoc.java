package dev.blz.activities.convert.formats.rst;

import dev.blz.activities.convert.formats.python.Docstrings;
import dev.blz.activities.convert.formats.python.PythonDefinition;
import dev.blz.activities.convert.formats.python.PythonDefinition.Kind;
import dev.blz.activities.convert.formats.python.PythonIndex;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.include.Includes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Resolves {@code automodule}, {@code autoclass} and their like from the source's docstrings. */
final class Autodoc {
  private static final int MAX_DEPTH = 4;
  private static final Pattern NAME =
      Pattern.compile(
          "auto(?:module|class|exception|function|decorator|data|method|attribute|property|summary)");

  private final RstBlocks blocks;
  private final SphinxDefinitions definitions;
  private final Includes includes;
  private int depth;

  Autodoc(RstBlocks blocks, SphinxDefinitions definitions, Includes includes) {
    this.blocks = blocks;
    this.definitions = definitions;
    this.includes = includes;
  }

  static boolean handles(RstDirective directive) {
    return NAME.matcher(directive.name()).matches();
  }

  void write(RstDirective directive, Element parent) {
    if (directive.name().equals("autosummary")) {
      directive.argumentsAndBody().stream()
          .map(line -> line.strip().replaceFirst("^~", ""))
          .filter(name -> !name.isEmpty())
          .forEach(name -> summary(name, directive, parent));
      return;
    }
    String name = directive.argument().replaceFirst("[( ].*", "").replace("::", ".");
    String signature = directive.argument().replaceFirst("^[^(]*+", "");
    if (!resolve(
        name,
        parent,
        (dottedName, found) -> entry(dottedName, found, signature, directive, true, parent))) {
      blocks.parse(directive.body(), parent);
    }
  }

  /** With {@code :toctree:} Sphinx makes a page for each name, so the whole entry is written. */
  private void summary(String name, RstDirective directive, Element parent) {
    resolve(
        name,
        parent,
        (dottedName, found) -> {
          if (directive.options().containsKey("toctree")) {
            entry(dottedName, found, "", directive, false, parent);
          } else {
            String firstParagraph = found.docstring().split("\n\n", 2)[0].replace('\n', ' ');
            blocks.parse(
                List.of("``" + name + "``: " + firstParagraph),
                RichText.listItem(parent, 0, false));
          }
        });
  }

  private boolean resolve(
      String name, Element parent, BiConsumer<String, PythonDefinition> writer) {
    for (String dottedName : depth < MAX_DEPTH ? definitions.qualify(name) : List.<String>of()) {
      Optional<PythonDefinition> found = index().find(dottedName);
      if (found.isPresent()) {
        writer.accept(dottedName, found.get());
        return true;
      }
    }
    parent.appendElement("blockquote").text(includes.markUnresolved(name));
    return false;
  }

  /** {@code named} says whether the directive names this definition, and not its owner. */
  private void entry(
      String dottedName,
      PythonDefinition found,
      String signature,
      RstDirective directive,
      boolean named,
      Element parent) {
    if (!includes.charge(found.docstring())) {
      includes.markUnresolved(dottedName);
      return;
    }
    boolean isModule = found.kind() == Kind.MODULE;
    if (isModule) {
      definitions.enterModule(dottedName);
    } else {
      List<String> declarations =
          signature.isEmpty() ? found.declarations(dottedName) : List.of(dottedName + signature);
      declarations.forEach(declaration -> SphinxDefinitions.term(parent, dottedName, declaration));
    }
    Element description = isModule ? parent : parent.appendElement("dd");
    depth++;
    blocks.parse(Docstrings.toMarkup(found.docstring()), description);
    found
        .member("__init__")
        .filter(any -> !isModule)
        .ifPresent(
            constructor -> blocks.parse(Docstrings.toMarkup(constructor.docstring()), description));
    if (named) {
      definitions.within(
          found.kind() == Kind.CLASS ? found.name() : "",
          () -> blocks.parse(directive.body(), description));
    }
    for (PythonDefinition member :
        depth < MAX_DEPTH
            ? members(dottedName, found, directive, named)
            : List.<PythonDefinition>of()) {
      entry(dottedName + "." + member.name(), member, "", directive, false, description);
    }
    depth--;
  }

  private List<PythonDefinition> members(
      String dottedName, PythonDefinition owner, RstDirective directive, boolean named) {
    List<String> listed = namesIn(directive, "members");
    if (named && !listed.isEmpty()) {
      return listed.stream()
          .flatMap(name -> index().find(dottedName + "." + name).stream())
          .toList();
    }
    Map<String, String> options = directive.options();
    boolean inherited = options.containsKey("inherited-members");
    if (!inherited
        && !options.containsKey("members")
        && !options.containsKey("toctree")
        && (options.containsKey("no-members") || !listsMembersByDefault())) {
      return List.of();
    }
    List<String> special =
        Stream.of("special-members", "private-members")
            .flatMap(key -> namesIn(directive, key).stream())
            .toList();
    List<String> excluded = namesIn(directive, "exclude-members");
    return index().members(owner, inherited).stream()
        .filter(
            member ->
                !member.isPrivate()
                    || (special.contains(member.name()) && !member.name().equals("__init__"))
                    || (options.containsKey("private-members") && !member.name().endsWith("__")))
        .filter(member -> !member.docstring().isEmpty() || options.containsKey("undoc-members"))
        .filter(
            member ->
                !excluded.contains(member.name()) && !member.docstring().contains(":meta private:"))
        .toList();
  }

  private boolean listsMembersByDefault() {
    return includes
        .nearest("conf.py")
        .flatMap(includes.project()::read)
        .filter(
            conf ->
                conf.matches(
                    "(?s).*autodoc_default_(?:options|flags) *= *[{\\[][^}\\]]*[\"']members[\"'].*"))
        .isPresent();
  }

  private static List<String> namesIn(RstDirective directive, String option) {
    return directive.option(option).stream()
        .flatMap(names -> Stream.of(names.split("[, ]+")))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private PythonIndex index() {
    return PythonIndex.of(includes.project());
  }
}
