package dev.blz.activities.sources.manifest;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.sources.TargetParser;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Parses a tenant of a {@code deployment.json}. Keys meant for other programs are ignored. */
final class TenantEntryParser {
  private TenantEntryParser() {}

  static Manifest.Entry parse(ManifestTable table, Path folder) {
    String codename = table.required("codename");
    String alias = table.withLocation(() -> Alias.normalize(codename));
    ManifestTable tenant = table.named(alias);
    String type = tenant.text("source_type").orElse("online");
    Recipe recipe =
        switch (type.toLowerCase(Locale.ROOT)) {
          case "online" -> online(tenant, folder);
          case "git" -> git(tenant, folder);
          case "filesystem" -> filesystem(tenant, folder);
          default ->
              throw tenant.error(
                  "'" + SafeText.line(type) + "' is not a source_type.",
                  "Give one of: online, git, filesystem.");
        };
    return new Manifest.Entry(
        alias,
        recipe,
        tenant.schedule("refresh_schedule"),
        tenant.flag("enabled", true),
        recipe.origin().kind() == Origin.Kind.SITE
            && tenant.parsed("max_crawl_pages", ValueSyntax::count).isPresent());
  }

  /** Links are followed if the tenant enables its crawler, or has no sitemap to list its pages. */
  private static Recipe online(ManifestTable tenant, Path folder) {
    List<String> sitemaps = commaSeparated(tenant, "docs_sitemap_url");
    List<String> startUrls =
        sitemaps.isEmpty() ? commaSeparated(tenant, "docs_entry_url") : sitemaps;
    if (startUrls.size() != 1) {
      throw tenant.error(
          "an online tenant needs one 'docs_sitemap_url' or 'docs_entry_url'.",
          "Give each address a tenant of its own, or name a sitemap index.");
    }
    Origin origin =
        tenant.withLocation(() -> TargetParser.parse(startUrls.get(0), null, List.of(), folder));
    if (origin.kind() != Origin.Kind.SITE) {
      throw tenant.error(
          "an online tenant needs an http or https URL.", "Use another source_type.");
    }
    boolean followsLinks = tenant.flag("enable_crawler", false) || sitemaps.isEmpty();
    return Recipe.of(origin)
        .withSelection(
            new Selection(
                globs(tenant, "url_whitelist_prefixes"),
                globs(tenant, "url_blacklist_prefixes"),
                Map.of(),
                tenant
                    .parsed("max_crawl_pages", ValueSyntax::count)
                    .orElse(Selection.DEFAULT.limit()),
                followsLinks ? Selection.DEFAULT.depth() : 0,
                false));
  }

  private static Recipe git(ManifestTable tenant, Path folder) {
    String target = "git+" + tenant.required("git_repo_url").replaceFirst("^git\\+", "");
    String branch = tenant.text("git_branch").orElse(null);
    List<String> paths = tenant.list("git_subpaths");
    return Recipe.of(tenant.withLocation(() -> TargetParser.parse(target, branch, paths, folder)));
  }

  private static Recipe filesystem(ManifestTable tenant, Path folder) {
    String root = tenant.required("docs_root_dir");
    return Recipe.of(tenant.withLocation(() -> TargetParser.path(root, folder)));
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
