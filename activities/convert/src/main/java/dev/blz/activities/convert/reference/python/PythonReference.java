package dev.blz.activities.convert.reference.python;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.python.Docstrings;
import dev.blz.activities.convert.formats.python.PythonDefinition;
import dev.blz.activities.convert.formats.python.PythonDefinition.Kind;
import dev.blz.activities.convert.formats.python.PythonIndex;
import dev.blz.activities.convert.formats.rst.RestructuredTextReader;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.ApiReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the API of a Python distribution. Each definition is described once, in the shallowest
 * public module that offers it.
 */
public final class PythonReference {
  private static final int MAX_DEPTH = 3;
  private static final Pattern PUBLIC_MODULE =
      Pattern.compile("(?:src/|lib/)?((?:[a-zA-Z]\\w*+/)*?[a-zA-Z]\\w*+)(?:/__init__)?\\.pyi?");
  private static final Pattern NOT_API =
      Pattern.compile(
          "(?:setup|noxfile|docs?|docs_src|examples?|scripts?|tools|benchmarks?)(?:\\..*)?|(?:.*\\.)?(?:tests|test_\\w++|conftest|vendor(?:ed)?)(?:\\..*)?|test(?:\\..*)?");
  private static final Pattern RESTRUCTURED_TEXT =
      Pattern.compile(
          "(?m)::$|^\\s*+\\.\\. |^\\s*+:\\w[^:\\n]*+:|:\\w++:`|[\\w>]`_(?![\\w`])|^[=~^-]{4,}+$");
  private static final Pattern CALLED_BY_SYNTAX =
      Pattern.compile("__(?!init__|new__|repr__|str__|slots__)\\w+__");
  private static final DocumentLocation NO_LOCATION = new DocumentLocation("", false);

  private final PythonIndex index;
  private final Map<Identity, List<String>> names = new LinkedHashMap<>();

  /** What stays the same when a definition is imported elsewhere. */
  private record Identity(String module, String name) {
    Identity(PythonDefinition definition) {
      this(definition.module(), definition.name());
    }
  }

  private PythonReference(PythonIndex index) {
    this.index = index;
  }

  public static ApiReference read(ProjectFiles files) {
    PythonIndex index = PythonIndex.of(files);
    List<String> moduleNames =
        files
            .pathsStartingWith("")
            .map(PUBLIC_MODULE::matcher)
            .filter(Matcher::matches)
            .map(file -> file.group(1).replace('/', '.'))
            .filter(NOT_API.asMatchPredicate().negate())
            .distinct()
            .sorted(Comparator.comparingLong(name -> name.chars().filter(c -> c == '.').count()))
            .toList();
    return new ApiReference(
        "python", new PythonReference(index).modules(moduleNames), index.unparsed());
  }

  private List<ApiModule> modules(List<String> moduleNames) {
    Map<PythonDefinition, List<PythonDefinition>> owned = new LinkedHashMap<>();
    for (String name : moduleNames) {
      index.moduleNamed(name).ifPresent(module -> owned.put(module, claim(module)));
    }
    List<ApiModule> modules = new ArrayList<>();
    owned.forEach(
        (module, members) ->
            modules.add(
                new ApiModule(
                    module.module(),
                    markdown(module.docstring()),
                    members.stream()
                        .map(
                            member ->
                                item(member, 0)
                                    .withNames(requireNonNull(names.get(new Identity(member)))))
                        .toList())));
    return modules;
  }

  /** Returns the module's public members that no earlier module has, and notes the name of each. */
  private List<PythonDefinition> claim(PythonDefinition module) {
    List<PythonDefinition> claimed = new ArrayList<>();
    for (PythonDefinition member : index.publicMembers(module)) {
      if (!member.docstring().contains(":meta private:") && !isPlainVariable(member)) {
        List<String> known =
            names.computeIfAbsent(new Identity(member), unused -> new ArrayList<>());
        if (known.isEmpty()) {
          claimed.add(member);
        }
        known.add(module.module() + "." + member.name());
      }
    }
    return claimed;
  }

  /** A module's loggers and type variables are not its API, though nothing marks them. */
  private static boolean isPlainVariable(PythonDefinition member) {
    return member.kind() == Kind.VARIABLE
        && member.docstring().isEmpty()
        && member
            .signatures()
            .get(0)
            .matches("(?s).*\\b(?:getLogger|TypeVar|ParamSpec|compile)\\(.*|");
  }

  private ApiItem item(PythonDefinition definition, int depth) {
    String signature = String.join("\n", definition.asCode());
    String doc = markdown(definition.docstring());
    if (definition.kind() == Kind.VARIABLE) {
      return ApiItem.field(definition.name(), signature, doc);
    }
    String constructorDoc =
        definition.member("__init__").map(init -> markdown(init.docstring())).orElse("");
    return ApiItem.of(definition.name(), signature, doc)
        .withMoreDoc(
            definition.bases().isEmpty()
                ? ""
                : "**Bases:** `" + String.join("`, `", definition.bases()) + "`")
        .withMoreDoc(constructorDoc)
        .withMoreMembers(
            definition.kind() != Kind.CLASS || depth >= MAX_DEPTH
                ? List.of()
                : index.members(definition, base -> !names.containsKey(new Identity(base))).stream()
                    .filter(PythonReference::isPublic)
                    .map(member -> item(member, depth + 1))
                    .toList());
  }

  private static boolean isPublic(PythonDefinition member) {
    return !member.docstring().contains(":meta private:")
        && (!member.isPrivate()
            || (CALLED_BY_SYNTAX.matcher(member.name()).matches()
                && !member.docstring().isEmpty()));
  }

  /** A docstring is Markdown unless it shows a sign of reStructuredText. */
  private static String markdown(String docstring) {
    String markup = String.join("\n", Docstrings.toMarkup(docstring)).strip();
    return RESTRUCTURED_TEXT.matcher(markup).find()
        ? RestructuredTextReader.read(markup, NO_LOCATION, Includes.none()).markdown()
        : markup.replaceAll("(?<!`)``([^`\\n]++)``(?!`)", "`$1`");
  }
}
