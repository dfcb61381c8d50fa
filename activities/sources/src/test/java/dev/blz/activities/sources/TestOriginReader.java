package dev.blz.activities.sources;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.blz.activities.sources.listing.FileNote;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.Problem;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads targets as {@code blz add} would, and keeps the pages of the last one. */
final class TestOriginReader {
  final Map<String, String> environment = new HashMap<>();
  final List<Page> pages = new ArrayList<>();
  final Path scratch;
  private final Path home;

  TestOriginReader(Path home) {
    this.home = home;
    this.scratch = home.resolve("scratch");
    environment.put("HOME", System.getProperty("user.home"));
    environment.put("BLZ_SOURCES_UPSTREAM_DOCS", "off");
    environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
    environment.put("GIT_CONFIG_NOSYSTEM", "1");
  }

  static Recipe recipe(Object target, @Nullable String ref, String... paths) {
    return Recipe.of(TargetParser.parse(target.toString(), ref, List.of(paths), Path.of("")));
  }

  static Recipe selecting(Object target, List<String> include, List<String> exclude) {
    return recipe(target, null)
        .withSelection(new Selection(include, exclude, Map.of(), 500, 5, false));
  }

  OriginReader.Result read(Object target) {
    return sync(target, null).orElseThrow();
  }

  /**
   * @param target a recipe, or what a user would type
   */
  Optional<OriginReader.Result> sync(Object target, @Nullable String knownCommit) {
    pages.clear();
    return new OriginReader(Settings.load(Home.under(home), environment))
        .read(
            target instanceof Recipe recipe ? recipe : recipe(target, null),
            scratch,
            knownCommit,
            pages::add);
  }

  Problem failure(Object target) {
    return assertThrows(BlzException.class, () -> read(target)).problem();
  }

  /** The part of each page's URL that follows the last occurrence of {@code base}. */
  List<String> paths(String base) {
    return pages.stream().map(page -> after(page.url(), base)).toList();
  }

  String text() {
    return pages.stream().map(Page::markdown).collect(Collectors.joining("\n"));
  }

  static List<String> notes(List<FileNote> notes, String base) {
    return notes.stream().map(note -> after(note.url(), base) + ": " + note.message()).toList();
  }

  private static String after(String url, String base) {
    return url.substring(url.lastIndexOf(base) + base.length());
  }
}
