package dev.blz.workflows.contract;

import io.temporal.common.SearchAttributeKey;

/** The search attributes by which jobs can be filtered in the Temporal UI. */
public final class SearchAttributes {
  public static final SearchAttributeKey<String> ALIAS = SearchAttributeKey.forKeyword("BlzAlias");
  public static final SearchAttributeKey<String> STATE = SearchAttributeKey.forKeyword("BlzState");

  private SearchAttributes() {}
}
