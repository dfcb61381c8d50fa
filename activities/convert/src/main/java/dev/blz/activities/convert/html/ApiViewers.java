package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the OpenAPI files that a page gives to a viewer such as Swagger UI, Redoc or Scalar. */
public final class ApiViewers {
  private static final List<CssQuery> ELEMENTS =
      CssQuery.listOf(
          "redoc, rapi-doc, rapi-doc-mini, elements-api, openapi-explorer, #api-reference, #swagger-ui, #redoc-container");
  private static final List<String> ATTRIBUTES =
      List.of("spec-url", "apidescriptionurl", "data-url", "data-spec-url");
  private static final Pattern VIEWER_CALL =
      Pattern.compile("SwaggerUI(?:Bundle)?\\s*+\\(|Redoc\\.init|createApiReference");
  private static final Pattern URL_OPTION =
      Pattern.compile(
          "(?:(?<![\\w-])(?:url|specUrl|configUrl)[\"']?\\s*+:|Redoc\\.init\\s*+\\()\\s*+[\"'`]([^\"'`\\s$]++)[\"'`]");
  private static final Pattern SETUP_SCRIPT =
      Pattern.compile("(?i).*swagger-(?:initializer|config|ui-init)\\.js(?:\\?.*)?");

  private ApiViewers() {}

  /** The URLs of the files, or of the scripts that name them. A prerendered viewer gives none. */
  static List<String> of(PageTree tree, LinkResolver resolver) {
    List<PageNode> viewers = tree.select(ELEMENTS);
    if (viewers.stream().anyMatch(PageNode::hasHeading)) {
      return List.of();
    }
    Stream<String> inAttributes =
        viewers.stream().flatMap(viewer -> ATTRIBUTES.stream().map(viewer::attribute));
    return Stream.concat(inAttributes, tree.withTag("script").stream().flatMap(ApiViewers::namedBy))
        .filter(reference -> !reference.isBlank())
        .map(resolver::target)
        .filter(url -> url.startsWith("http"))
        .distinct()
        .toList();
  }

  private static Stream<String> namedBy(PageNode script) {
    if (SETUP_SCRIPT.matcher(script.attribute("src")).matches()) {
      return Stream.of(script.attribute("src"));
    }
    // Data scripts repeat the page's own text, which may be a tutorial about these viewers.
    String code = script.attribute("type").contains("json") ? "" : script.data();
    boolean mayCall =
        code.contains("SwaggerUI")
            || code.contains("Redoc.")
            || code.contains("createApiReference");
    return mayCall && !code.contains("__next_f") && VIEWER_CALL.matcher(code).find()
        ? referencesIn(code).stream()
        : Stream.empty();
  }

  /** The files that a viewer's options name, as they are written. */
  public static List<String> referencesIn(String options) {
    return URL_OPTION.matcher(options).results().map(found -> found.group(1)).toList();
  }
}
