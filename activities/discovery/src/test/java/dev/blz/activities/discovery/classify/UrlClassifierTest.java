package dev.blz.activities.discovery.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.web.NormalizedUrl;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrlClassifierTest {
  private static final String SITE = "https://a.test";

  private static String group(String root, List<String> docsRoots, String path) {
    Scope scope =
        new Scope(
            List.of(),
            List.of(SITE + root),
            docsRoots.stream().map(docs -> SITE + docs).toList(),
            "en",
            false,
            true);
    return new UrlClassifier(scope).classify(NormalizedUrl.of(SITE + path)).group().id();
  }

  @ParameterizedTest
  @CsvSource({
    "/docs/about, docs",
    "/docs/pricing-api, docs",
    "/docs/pricing, docs",
    "/docs/blog, docs",
    "/docs/plugins/search/, docs",
    "/docs/errors/404, docs",
    "/docs/functions.html, docs",
    "/docs/category/setup, docs",
    "/docs/sql-members.html, docs",
    "/guide/start, docs",
    "/product/docs/start, docs",
    "/docs/api/users, api",
    "/reference/cli, api",
    "/blog/hello, blog",
    "/news, blog",
    "/2024/05/hello.html, blog",
    "/docs/blog/2024/hello, blog",
    "/pricing, marketing",
    "/about/team, marketing",
    "/widgets, unknown",
    "/docs/start?hl=ja, languages",
    "/docs/start?hl=en, docs",
    "/search, helpers",
    "/tags/rust/, helpers",
    "/404.html, helpers",
    "/docs/print.html, helpers",
    "/docs/all.html, helpers",
    "/docs/genindex-A.html, helpers",
    "/docs/_modules/a.html, helpers",
    "/docs/a/_print/, helpers",
    "/docs/a/class-use/B.html, helpers",
    "/docs/src/a/lib.rs.html, helpers",
    "/docs/main_8cpp_source.html, helpers",
    "/docs/classa_1_1B-members.html, helpers",
    "/docs/index.php?title=A&action=edit, helpers",
    "/docs/abc/abc/abc/abc/abc, helpers",
    "/docs/manual.pdf, files",
    "/docs/policy.docx, docs",
    "/docs/index.xml, files"
  })
  void groupsThePagesOfASiteWithADocsRoot(String path, String group) {
    assertThat(group("/", List.of("/docs/"), path)).isEqualTo(group);
  }

  @ParameterizedTest
  @CsvSource({
    "/about, docs",
    "/security, docs",
    "/news.html, docs",
    "/plugins/blog/, docs",
    "/blog/, blog",
    "/careers, marketing"
  })
  void groupsThePagesOfASiteThatIsAllDocs(String path, String group) {
    assertThat(group("/", List.of(), path)).isEqualTo(group);
  }

  @ParameterizedTest
  @CsvSource({
    "/ja/15/a, languages",
    "/en/14/a, versions",
    "/en/devel/a, versions",
    "/blog/a, blog",
    "/en/15x/a, outside"
  })
  void namesWhatIsOutsideTheRoot(String path, String group) {
    assertThat(group("/en/15/", List.of("/en/15/"), path)).isEqualTo(group);
  }
}
