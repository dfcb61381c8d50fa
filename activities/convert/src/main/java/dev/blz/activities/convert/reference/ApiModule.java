package dev.blz.activities.convert.reference;

import java.util.List;

/**
 * What users import from: a module, a package or an entry point.
 *
 * @param name as an import writes it
 * @param doc its own doc comment as Markdown, or an empty string
 */
public record ApiModule(String name, String doc, List<ApiItem> items) {
  public boolean isEmpty() {
    return doc.isEmpty() && items.isEmpty();
  }
}
