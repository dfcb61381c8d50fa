package dev.blz.activities.convert.formats.asciidoc;

import java.util.Map;
import java.util.Set;

/**
 * The attributes that a site gives a page before it is read.
 *
 * @param locked the names that the page can neither set nor unset
 */
record PresetAttributes(Map<String, String> values, Set<String> locked) {
  static final PresetAttributes NONE = new PresetAttributes(Map.of(), Set.of());
}
