package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.FetchFailure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a sitemap and its children.
 *
 * @param entries each absolute URL in file order, with its {@code lastmod} or an empty string
 * @param problems one line for each file that could not be read completely
 * @param failure why the requested URL gave no sitemap; {@code GONE} if it is another kind of file
 */
public record Sitemap(
    Map<String, String> entries, List<String> problems, @Nullable FetchFailure failure) {}
