package dev.blz.workflows.contract;

import io.temporal.common.SearchAttributeKey;

/** What jobs can be filtered by in the Temporal UI. */
public final class SearchAttributes {
  public static final SearchAttributeKey<String> ALIAS = SearchAttributeKey.forKeyword("BlzAlias");
  public static final SearchAttributeKey<String> STATE = SearchAttributeKey.forKeyword("BlzState");

  private SearchAttributes() {}
}
