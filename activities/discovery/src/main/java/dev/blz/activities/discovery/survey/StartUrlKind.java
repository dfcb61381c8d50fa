package dev.blz.activities.discovery.survey;

import java.util.Arrays;
import okhttp3.HttpUrl;

/** What a typed URL points to, judging by its last path segment. */
enum StartUrlKind {
  SITEMAP(".*\\.xml(\\.gz)?|sitemap.*\\.(txt|gz)"),
  INDEX("llms\\.txt"),
  /** An {@code llms-full.txt}, or another text that may be an index or the content. */
  TEXT(".*\\.txt"),
  MARKDOWN(".*\\.(mdx?|markdown)"),
  FILE(".*\\.(pdf|json|ya?ml|rst|adoc|ipynb|docx?|xlsx?|pptx?|od[tsp]|epub|zip|jar|tar|t?gz)"),
  SITE(".*");

  private final String namePattern;

  StartUrlKind(String namePattern) {
    this.namePattern = "(?is)" + namePattern;
  }

  static StartUrlKind of(HttpUrl url) {
    String name = url.pathSegments().get(url.pathSize() - 1);
    return Arrays.stream(values())
        .filter(kind -> name.matches(kind.namePattern))
        .findFirst()
        .orElse(SITE);
  }
}
