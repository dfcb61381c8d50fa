package dev.blz.workflows.contract;

import io.temporal.common.SearchAttributeKey;
import java.util.Map;

/** The search attributes by which jobs can be filtered in the Temporal UI. */
public final class SearchAttributes {
  public static final SearchAttributeKey<String> ALIAS = SearchAttributeKey.forKeyword("BlzAlias");
  public static final SearchAttributeKey<String> STATE = SearchAttributeKey.forKeyword("BlzState");

  private SearchAttributes() {}

  /** Names a job in a list of workflows, also where the namespace has no search attributes. */
  public static Map<String, Object> memo(String alias, String kind) {
    return Map.of("alias", alias, "kind", kind);
  }
}
