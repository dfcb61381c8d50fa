package dev.blz.activities.convert.reference;

import java.util.List;
import java.util.stream.Stream;

/**
 * A public function, type, constant or member of a type.
 *
 * @param names those by which users import it, the usual one first. A member has only its own
 * @param signature its declaration, without a body
 * @param doc its doc comment as Markdown, or an empty string
 */
public record ApiItem(
    List<String> names, String signature, String doc, boolean isField, List<ApiItem> members) {

  public static ApiItem of(String name, String signature, String doc) {
    return new ApiItem(List.of(name), signature, doc, false, List.of());
  }

  /** A field, property or enum constant. Without a doc comment it is too small for a section. */
  public static ApiItem field(String name, String signature, String doc) {
    return new ApiItem(List.of(name), signature, doc, true, List.of());
  }

  public String name() {
    return names.get(0);
  }

  public ApiItem withNames(List<String> others) {
    return new ApiItem(List.copyOf(others), signature, doc, isField, members);
  }

  public ApiItem withDoc(String other) {
    return new ApiItem(names, signature, other, isField, members);
  }

  /** Adds a paragraph to the end of the doc comment. */
  public ApiItem withMoreDoc(String markdown) {
    return withDoc((doc + "\n\n" + markdown).strip());
  }

  public ApiItem withMoreMembers(List<ApiItem> more) {
    return new ApiItem(
        names, signature, doc, isField, Stream.concat(members.stream(), more.stream()).toList());
  }
}
