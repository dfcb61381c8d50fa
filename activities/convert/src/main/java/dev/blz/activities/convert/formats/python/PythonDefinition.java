package dev.blz.activities.convert.formats.python;

import java.util.List;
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

  /** What is defined, with the words that a reference puts before its name. */
  public enum Kind {
    MODULE(""),
    CLASS("class "),
    FUNCTION(""),
    ASYNC_FUNCTION("async "),
    PROPERTY("property "),
    CLASS_METHOD("classmethod "),
    STATIC_METHOD("static "),
    VARIABLE("");

    private final String prefix;

    Kind(String prefix) {
      this.prefix = prefix;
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

  PythonDefinition with(String otherName, List<String> otherSignatures, String otherDocstring) {
    return new PythonDefinition(
        kind, module, otherName, otherSignatures, otherDocstring, bases, members);
  }
}
