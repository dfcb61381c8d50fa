package dev.blz.activities.sources.manifest;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.sources.TargetParser;
import dev.blz.library.settings.Values;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a tenant of a {@code deployment.json}. Its many keys for other programs are passed over.
 */
final class TenantTables {
  private TenantTables() {}

  static Manifest.Entry read(ManifestTable table, Path folder) {
    String codename = table.required("codename");
    String alias = table.here(() -> Alias.normalize(codename));
    ManifestTable tenant = table.named(alias);
    String type = tenant.text("source_type").orElse("online");
    Recipe recipe =
        switch (type.toLowerCase(Locale.ROOT)) {
          case "online" -> online(tenant, folder);
          case "git" -> git(tenant, folder);
          case "filesystem" -> filesystem(tenant, folder);
          default ->
              throw tenant.problem(
                  "'" + SafeText.line(type) + "' is not a source_type.",
                  "Give one of: online, git, filesystem.");
        };
    return new Manifest.Entry(
        alias,
        recipe,
        ScheduleSyntax.read(tenant, "refresh_schedule"),
        tenant.flag("enabled", true));
  }

  /**
   * Without the crawler, a sitemap's pages are all there is; without a sitemap, links are needed.
   */
  private static Recipe online(ManifestTable tenant, Path folder) {
    List<String> sitemaps = commaSeparated(tenant, "docs_sitemap_url");
    List<String> starts = sitemaps.isEmpty() ? commaSeparated(tenant, "docs_entry_url") : sitemaps;
    if (starts.size() != 1) {
      throw tenant.problem(
          "an online tenant needs one 'docs_sitemap_url' or 'docs_entry_url'.",
          "Give each address a tenant of its own, or name a sitemap index.");
    }
    Origin origin = tenant.here(() -> TargetParser.parse(starts.get(0), null, List.of(), folder));
    if (origin.kind() != Origin.Kind.SITE) {
      throw tenant.problem(
          "an online tenant needs an http or https URL.", "Use another source_type.");
    }
    boolean followsLinks = tenant.flag("enable_crawler", false) || sitemaps.isEmpty();
    return Recipe.of(origin)
        .withSelection(
            new Selection(
                globs(tenant, "url_whitelist_prefixes"),
                globs(tenant, "url_blacklist_prefixes"),
                Map.of(),
                tenant.parsed("max_crawl_pages", Values::count).orElse(Selection.DEFAULT.limit()),
                followsLinks ? Selection.DEFAULT.depth() : 0,
                false));
  }

  private static Recipe git(ManifestTable tenant, Path folder) {
    String target = "git+" + tenant.required("git_repo_url").replaceFirst("^git\\+", "");
    String branch = tenant.text("git_branch").orElse(null);
    List<String> paths = tenant.list("git_subpaths");
    return Recipe.of(tenant.here(() -> TargetParser.parse(target, branch, paths, folder)));
  }

  private static Recipe filesystem(ManifestTable tenant, Path folder) {
    String root = tenant.required("docs_root_dir");
    return Recipe.of(tenant.here(() -> TargetParser.path(root, folder)));
  }

  private static List<String> globs(ManifestTable tenant, String key) {
    return commaSeparated(tenant, key).stream()
        .map(
            prefix ->
                prefix.replaceFirst("^https?://[^/]*/?", "/").replaceAll("[*?\\[{\\\\]", "\\\\$0")
                    + "*")
        .toList();
  }

  private static List<String> commaSeparated(ManifestTable tenant, String key) {
    return tenant.list(key).stream()
        .flatMap(text -> Stream.of(text.split(",")))
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
