package dev.blz.activities.convert.formats.asciidoc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Collects a page's attributes as Antora does: its own, the playbook's, then the component's. */
final class AntoraAttributes {
  private static final Map<String, String> BUILT_IN =
      Map.of(
          "env", "site",
          "env-site", "",
          "site-gen", "antora",
          "site-gen-antora", "",
          "partialsdir", "partial$",
          "examplesdir", "example$");

  private final Map<String, String> values = new HashMap<>(BUILT_IN);
  private final Set<String> locked = new HashSet<>();

  private AntoraAttributes() {}

  /** {@code descriptor} is the component's {@code antora.yml}. */
  static PresetAttributes of(JsonNode playbook, JsonNode descriptor, String module) {
    AntoraAttributes attributes = new AntoraAttributes();
    attributes.put("site-title", playbook.at("/site/title"));
    attributes.put("site-url", playbook.at("/site/url"));
    playbook.at("/asciidoc/attributes").forEachEntry(attributes::set);
    descriptor.at("/asciidoc/attributes").forEachEntry(attributes::set);
    attributes.describePage(descriptor, module);
    return new PresetAttributes(attributes.values, attributes.locked);
  }

  /** A value that ends in {@code @}, or is false, may be overruled. Any other is final. */
  private void set(String written, JsonNode value) {
    String name = written.replaceFirst("@$", "").toLowerCase(Locale.ROOT);
    if (locked.contains(name)) {
      return;
    }
    boolean isFalse = value.equals(BooleanNode.FALSE);
    if (isFalse || value.isNull()) {
      values.remove(name);
    } else {
      values.put(name, DocumentAttributes.valueOf(value.asText().replaceFirst("@$", ""), values));
    }
    if (!isFalse && !written.endsWith("@") && !value.asText().endsWith("@")) {
      locked.add(name);
    }
  }

  private void describePage(JsonNode descriptor, String module) {
    values.put("page-module", module);
    put("page-component-name", descriptor.path("name"));
    put("page-component-title", descriptor.path("name"));
    put("page-component-title", descriptor.path("title"));
    put("page-version", descriptor.path("version"));
    put("page-component-version", descriptor.path("version"));
    put("page-component-display-version", descriptor.path("version"));
    put("page-component-display-version", descriptor.path("display_version"));
  }

  /** A version may also be {@code true} or a map, which derives it from the branch's name. */
  private void put(String name, JsonNode value) {
    if (value.isTextual() || value.isNumber()) {
      values.put(name, value.asText());
    }
  }
}
