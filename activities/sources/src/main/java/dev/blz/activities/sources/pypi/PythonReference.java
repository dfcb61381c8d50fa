package dev.blz.activities.sources.pypi;

import dev.blz.activities.convert.formats.python.PythonDefinition;
import dev.blz.activities.convert.formats.python.PythonIndex;
import dev.blz.activities.convert.include.ProjectFiles;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the modules of a distribution that get a page, and writes the autodoc source of each. */
final class PythonReference {
  private static final Pattern PUBLIC_MODULE =
      Pattern.compile("(?:src/)?((?:[a-zA-Z]\\w*+/)*?[a-zA-Z]\\w*+)(?:/__init__)?\\.pyi?");
  private static final Pattern NOT_API =
      Pattern.compile(
          "(?:setup|noxfile|docs?|examples?|scripts?|benchmarks?)(?:\\..*)?|(?:.*\\.)?(?:tests?|test_\\w++|conftest|vendor(?:ed)?)(?:\\..*)?");

  private PythonReference() {}

  /** Returns the reStructuredText for each public module that documents something, by file name. */
  static Map<String, String> pages(ProjectFiles project) {
    PythonIndex index = PythonIndex.of(project);
    Map<String, String> pages = new TreeMap<>();
    project
        .pathsStartingWith("")
        .map(PUBLIC_MODULE::matcher)
        .filter(Matcher::matches)
        .map(file -> file.group(1).replace('/', '.'))
        .filter(
            name ->
                !NOT_API.matcher(name).matches()
                    && index.find(name).filter(module -> isDocumented(module, index)).isPresent())
        .forEach(
            name ->
                pages.put(
                    "api/" + name + ".rst",
                    "``%s``\n====\n\n.. automodule:: %s\n   :members:\n   :undoc-members:\n"
                        .formatted(name, name)));
    return pages;
  }

  private static boolean isDocumented(PythonDefinition module, PythonIndex index) {
    return module.kind() == PythonDefinition.Kind.MODULE
        && Stream.concat(
                Stream.of(module),
                index.members(module, false).stream().filter(member -> !member.isPrivate()))
            .anyMatch(each -> !each.docstring().isEmpty());
  }
}
