package dev.blz.activities.convert.formats.python;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A module, class, function or variable.
 *
 * @param module the dotted name of the module that defines it
 * @param signatures what follows the name, such as {@code (url) -> Response}; one for each overload
 * @param docstring as written, without its quotes and common indentation; empty if it has none
 * @param bases a class's base classes, as written
 */
public record PythonDefinition(
    Kind kind,
    String module,
    String name,
    List<String> signatures,
    String docstring,
    List<String> bases,
    List<PythonDefinition> members) {

  /** What is defined, with the words before its name in Sphinx and in code. */
  public enum Kind {
    MODULE("", ""),
    CLASS("class ", "class "),
    FUNCTION("", "def "),
    ASYNC_FUNCTION("async ", "async def "),
    PROPERTY("property ", "@property\n"),
    CLASS_METHOD("classmethod ", "@classmethod\ndef "),
    STATIC_METHOD("static ", "@staticmethod\ndef "),
    VARIABLE("", "");

    private final String prefix;
    private final String keywords;

    Kind(String prefix, String keywords) {
      this.prefix = prefix;
      this.keywords = keywords;
    }
  }

  public boolean isPrivate() {
    return name.startsWith("_");
  }

  public Optional<PythonDefinition> member(String memberName) {
    return members.stream().filter(member -> member.name.equals(memberName)).findFirst();
  }

  /** The declarations under the name by which a reader knows it, one for each overload. */
  public List<String> declarations(String shownName) {
    return signatures.stream().map(signature -> kind.prefix + shownName + signature).toList();
  }

  /** The declarations in the style of a stub file, one for each overload. */
  public List<String> asCode() {
    return signatures.stream().map(signature -> kind.keywords + name + signature).toList();
  }

  /** Takes the types and any further members from a stub, which seldom has the docstrings. */
  PythonDefinition withStub(PythonDefinition stub) {
    Map<String, PythonDefinition> all = new LinkedHashMap<>();
    members.forEach(member -> all.put(member.name, member));
    stub.members.forEach(member -> all.merge(member.name, member, PythonDefinition::withStub));
    return new PythonDefinition(
        stub.kind,
        module,
        name,
        stub.signatures,
        docstring.isEmpty() ? stub.docstring : docstring,
        bases.isEmpty() ? stub.bases : bases,
        List.copyOf(all.values()));
  }

  PythonDefinition with(String otherName, List<String> otherSignatures, String otherDocstring) {
    return new PythonDefinition(
        kind, module, otherName, otherSignatures, otherDocstring, bases, members);
  }
}
