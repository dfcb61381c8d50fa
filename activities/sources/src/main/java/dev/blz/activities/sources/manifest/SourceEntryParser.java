package dev.blz.activities.sources.manifest;

import dev.blz.activities.sources.TargetParser;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.library.source.Alias;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Parses a source in blz's own manifest, or in the Rust tool BLZ's, which is a subset of it. */
final class SourceEntryParser {
  /** The Rust tool's labels for a source, which do not affect what is fetched. */
  private static final Set<String> IGNORED_KEYS =
      Set.of("name", "description", "category", "tags", "aliases");

  private SourceEntryParser() {}

  static Manifest.Entry parse(ManifestTable table, Path folder) {
    String input = table.required("alias");
    String alias = table.withLocation(() -> Alias.normalize(input));
    ManifestTable source = table.named(alias);
    Recipe recipe =
        new Recipe(
            origin(source, folder),
            source.parsed("strategy", SourceEntryParser::strategy).orElse(Strategy.AUTO),
            selection(source),
            scraping(source),
            source.flag("semantic", false));
    Manifest.Entry entry =
        new Manifest.Entry(
            alias,
            recipe,
            source.schedule("schedule"),
            source.flag("enabled", true),
            source.parsed("limit", ValueSyntax::count).isPresent());
    source.rejectUnknownKeys(IGNORED_KEYS);
    return entry;
  }

  private static Origin origin(ManifestTable source, Path folder) {
    List<String> targets =
        Stream.of("target", "url", "path").flatMap(key -> source.text(key).stream()).toList();
    if (targets.size() != 1) {
      throw source.error(
          "give exactly one of 'target', 'url' and 'path'.",
          "Parts of a repository go in 'paths'.");
    }
    String target = targets.get(0);
    String ref = source.text("ref").orElse(null);
    List<String> paths = source.list("paths");
    boolean local = source.text("path").isPresent() && ref == null && paths.isEmpty();
    return source.withLocation(
        () ->
            local
                ? TargetParser.path(target, folder)
                : TargetParser.parse(target, ref, paths, folder));
  }

  private static Strategy strategy(String input) {
    return Stream.of(Strategy.AUTO, Strategy.FULL, Strategy.INDEX, Strategy.DISCOVER)
        .filter(strategy -> strategy.name().equalsIgnoreCase(input))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("Give one of: auto, full, index, discover."));
  }

  private static Selection selection(ManifestTable source) {
    return new Selection(
        source.list("include"),
        source.list("exclude"),
        Map.of(),
        source.parsed("limit", ValueSyntax::count).orElse(Selection.DEFAULT.limit()),
        source
            .parsed("depth", depth -> depth.equals("0") ? 0 : ValueSyntax.count(depth))
            .orElse(Selection.DEFAULT.depth()),
        source.flag("expand", false));
  }

  private static Scraping scraping(ManifestTable source) {
    return new Scraping(
        source
            .parsed("extractor", name -> ValueSyntax.choice(ExtractorChoice.class, name))
            .orElse(Scraping.DEFAULT.extractor()),
        source.text("selector").orElse(null),
        source.text("drop").orElse(null),
        source.parsed("concurrency", ValueSyntax::count).orElse(Scraping.DEFAULT.concurrency()),
        source.parsed("delay", ValueSyntax::duration).orElse(Scraping.DEFAULT.delay()),
        source.flag("raw_html", false));
  }
}
