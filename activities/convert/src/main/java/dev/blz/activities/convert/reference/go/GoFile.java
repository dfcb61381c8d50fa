package dev.blz.activities.convert.reference.go;

import dev.blz.activities.convert.reference.ApiItem;
import java.util.List;
import java.util.Map;

/**
 * What one Go file exports.
 *
 * @param methods by the name of their receiver's type
 * @param examples as Markdown, by what follows {@code Example} in their function's name
 */
record GoFile(
    String packageName,
    String doc,
    List<ApiItem> items,
    Map<String, List<ApiItem>> methods,
    Map<String, String> examples) {}
