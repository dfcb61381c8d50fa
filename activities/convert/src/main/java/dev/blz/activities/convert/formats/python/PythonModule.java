package dev.blz.activities.convert.formats.python;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
   * Reads around a syntax error, and returns nothing only if the parser gives up.
   *
   * @param isPackage whether the file is an {@code __init__.py}, where relative imports start
   */
  public static Optional<PythonModule> parse(String name, boolean isPackage, String text) {
    return SyntaxTree.readLeniently(
        text, "python", tree -> new PythonParser(tree, name, isPackage).module());
  }

  PythonModule withStub(PythonModule stub) {
    Map<String, String> allImports = new LinkedHashMap<>(stub.imports);
    imports.forEach(allImports::putIfAbsent);
    return new PythonModule(
        definition.withStub(stub.definition),
        allImports,
        Stream.concat(wildcardImports.stream(), stub.wildcardImports.stream()).distinct().toList(),
        Stream.concat(exports.stream(), stub.exports.stream()).distinct().toList());
  }
}
