package dev.blz.library.search;

import dev.blz.library.citation.Surroundings;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query and its options. Make one with the settings' defaults, then change what differs. */
public final class SearchRequest {
  public final String query;

  /** They choose the model for search by meaning. */
  final Settings settings;

  /** Empty for all. */
  public List<String> sources = List.of();

  public Reach reach = Reach.EVERYTHING;
  public Levels levels = Levels.ALL;
  public int limit;

  /** From 1; one past the end gives the last. */
  public int page = 1;

  /** The share of the hits to keep. */
  public int topPercent = 100;

  public int maxChars;
  public int snippetLines;
  public int maxTerms;
  public Surroundings surroundings = Surroundings.NONE;

  /** Whether each hit names its parent, neighbouring and child sections. */
  public boolean related;

  /** Whether to rank by words alone, even a source that has vectors. */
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
}
