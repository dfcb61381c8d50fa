package dev.blz.cli.services;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.sources.LocalFiles;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.source.Recipe;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Waits for the files of local sources to change. It polls their sizes and dates, which works on
 * every file system and leaves out exactly the files that a sync does.
 */
public final class FolderWatcher {
  private static final Duration MIN_INTERVAL = Duration.ofMillis(500);

  /** A large folder is polled less often, so that watching takes a small share of a core. */
  private static final int IDLE_PER_POLL = 20;

  private final Map<String, Recipe> recipes;
  private final Map<String, String> reported;

  /** Changes count from now on, so make the watcher before the first sync. */
  public FolderWatcher(Map<String, Recipe> recipesByAlias) {
    recipes = new TreeMap<>(recipesByAlias);
    reported = stamps();
  }

  /** Returns the sources that have changed, once they have stayed the same for one interval. */
  public List<String> awaitChanges() {
    Map<String, String> previous = reported;
    while (true) {
      long start = System.nanoTime();
      Map<String, String> current = stamps();
      List<String> settled = new ArrayList<>();
      for (String alias : recipes.keySet()) {
        String stamp = requireNonNull(current.get(alias));
        if (stamp.equals(previous.get(alias)) && !stamp.equals(reported.put(alias, stamp))) {
          settled.add(alias);
        }
      }
      if (!settled.isEmpty()) {
        return settled;
      }
      previous = current;
      Duration idle = Duration.ofNanos(System.nanoTime() - start).multipliedBy(IDLE_PER_POLL);
      Polling.sleep(Collections.max(List.of(idle, MIN_INTERVAL)));
    }
  }

  private Map<String, String> stamps() {
    Map<String, String> stamps = new HashMap<>();
    recipes.forEach((alias, recipe) -> stamps.put(alias, stampOf(recipe)));
    return stamps;
  }

  private static String stampOf(Recipe recipe) {
    try {
      return LocalFiles.stamp(recipe);
    } catch (BlzException | UncheckedIOException reportedByTheSync) {
      return "unreadable";
    }
  }
}
