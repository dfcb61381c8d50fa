package dev.blz.activities.convert.formats.python;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One Python file.
 *
 * @param imports the dotted name that each imported name stands for
 * @param wildcardImports the modules of {@code from module import *}
 * @param exports the names in {@code __all__}; empty if it has none
 */
public record PythonModule(
    PythonDefinition definition,
    Map<String, String> imports,
    List<String> wildcardImports,
    List<String> exports) {

  /**
   * Returns nothing if the text has a syntax error.
   *
   * @param isPackage whether the file is an {@code __init__.py}, where relative imports start
   */
  public static Optional<PythonModule> parse(String name, boolean isPackage, String text) {
    return SyntaxTree.read(
        text, "python", tree -> new PythonParser(tree, name, isPackage).module());
  }
}
