package dev.blz.cli.commands.sources;

import dev.blz.library.settings.ValueSyntax;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a recipe as the arguments of {@code blz add}, with every option that has an effect. */
final class RecipeFlags {
  private final List<String> words = new ArrayList<>();

  private RecipeFlags() {}

  static String of(Recipe recipe, @Nullable String schedule) {
    RecipeFlags flags = new RecipeFlags();
    Origin origin = recipe.origin();
    Selection selection = recipe.selection();
    Scraping scraping = recipe.scraping();
    flags.words.add(quoted(origin.target()));
    if (origin.kind() == Origin.Kind.GIT) {
      flags.add("--ref", origin.ref());
      origin.paths().forEach(path -> flags.add("--path", path));
    }
    selection.include().forEach(glob -> flags.add("--include", glob));
    selection.exclude().forEach(glob -> flags.add("--exclude", glob));
    if (origin.kind() == Origin.Kind.SITE) {
      flags.add("--limit", selection.limit());
      flags.add("--depth", selection.depth());
      flags.add("--strategy", ValueSyntax.nameOf(recipe.strategy()));
      flags.add("--extractor", ValueSyntax.nameOf(scraping.extractor()));
      flags.add("--concurrency", scraping.concurrency());
      flags.add("--delay", scraping.delay().isZero() ? null : scraping.delay().toMillis() + "ms");
      flags.words.add(selection.expand() ? "--expand" : "--no-expand");
    }
    flags.add("--selector", scraping.selector());
    flags.add("--drop", scraping.drop());
    flags.add("--schedule", schedule);
    flags.addIf(scraping.rawHtml(), "--raw-html");
    flags.addIf(recipe.semantic(), "--semantic");
    return String.join(" ", flags.words);
  }

  private void add(String flag, @Nullable Object value) {
    addIf(value != null, flag + " " + quoted(String.valueOf(value)));
  }

  private void addIf(boolean wanted, String word) {
    if (wanted) {
      words.add(word);
    }
  }

  private static String quoted(String value) {
    return value.matches("[\\w@%+=:,./-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
