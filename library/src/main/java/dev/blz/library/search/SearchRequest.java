package dev.blz.library.search;

import dev.blz.library.citation.Surroundings;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query and its options. Make one with the settings' defaults, then change what differs. */
public final class SearchRequest {
  public final String query;

  /** The settings choose the embedding model. */
  final Settings settings;

  /** The aliases to search, or an empty list for all. */
  public List<String> sources = List.of();

  /** Only the pages at or below these paths are searched, or all if there are none. */
  public List<String> paths = List.of();

  /**
   * The reader's folder. If it is in a project, {@link #sources} may name the project's packages,
   * and with none the project's versions are searched instead of all.
   */
  public @Nullable Path folder;

  public Reach reach = Reach.EVERYTHING;
  public Levels levels = Levels.ALL;
  public int limit;

  /** The page of results, from 1. A number past the end gives the last page. */
  public int page = 1;

  /** The percentage of the hits to keep, from the top. */
  public int topPercent = 100;

  public int maxChars;
  public int snippetLines;

  /**
   * Whether {@link #maxChars} is a hard limit even at its default. If not, a snippet runs on to the
   * end of its sentence.
   */
  public boolean strictMaxChars;

  public int maxTerms;
  public Surroundings surroundings = Surroundings.NONE;

  /** Whether each hit names its parent, neighbouring and child sections. */
  public boolean related;

  /** Whether to rank by keywords only, even in a source that has vectors. */
  public boolean lexical;

  /** If set, each snippet is its whole passage, and only the best that fit are returned. */
  public @Nullable Integer maxTokens;

  public SearchRequest(String query, Settings settings) {
    this.query = query;
    this.settings = settings;
    limit = settings.get(SearchSettings.DEFAULT_LIMIT);
    maxChars = settings.get(SearchSettings.MAX_CHARS);
    snippetLines = settings.get(SearchSettings.SNIPPET_LINES);
    maxTerms = settings.get(SearchSettings.MAX_TERMS);
  }

  boolean finishesSentences() {
    return !strictMaxChars
        && String.valueOf(maxChars).equals(SearchSettings.MAX_CHARS.defaultValue());
  }
}
