package dev.blz.activities.discovery.llms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.frontier.TestCrawl;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class LlmsFullTextTest extends SiteFixture {
  private static final String BARE =
      "# Setup\n\nInstall it.\n\n# Usage\n\nRun it.\n\n# Limits\n\nMind them.\n";

  private String section(String path) {
    return "# On "
        + path
        + "\nSource: "
        + site.url(path)
        + "\n\nAll about "
        + path
        + ", at some length so that it is a text.\n\n";
  }

  private Path file(Survey survey) {
    assertThat(survey.strategy()).isEqualTo(Strategy.FULL);
    return scratch.resolve(requireNonNull(survey.fullText()).file());
  }

  @Test
  void takesTheFullTextAndItsIndexWithoutFetchingAPage() {
    site.serve("/docs/llms-full.txt", BARE);
    index("/docs/llms.txt", "setup");

    for (String typed : List.of("/docs/", "/docs", "/docs/llms.txt", "/docs/llms-full.txt")) {
      Survey survey = at(typed).survey();

      assertThat(file(survey)).hasContent(BARE);
      assertThat(requireNonNull(survey.index()).entries()).hasSize(1);
    }
    assertThat(site.requestedPaths()).allMatch(path -> path.endsWith(".txt"));
  }

  @Test
  void takesTheFullBundleThatAnIndexPointsTo() {
    index("/llms.txt", "/ai/llms-small.txt", "/ai/llms-full.txt");
    site.serve("/ai/llms-full.txt", BARE);

    assertThat(file(at("/").survey())).hasContent(BARE);
    assertThat(site.requestedPaths()).doesNotContain("/ai/llms-small.txt");
  }

  @Test
  void anIndexThatIsReallyTheTextIsContent() {
    String text = section("/a") + section("/b");
    site.serve("/llms.txt", text);

    assertThat(file(at("/").survey())).hasContent(text);
  }

  @Test
  void aFullTextThatOnlyPointsElsewhereIsNotTaken() {
    page("/");
    index("/llms-full.txt", "/a", "/b", "/c");

    assertThat(at("/").survey().fullText()).isNull();
  }

  @Test
  void aFullTextHigherUpIsCutToThePathAskedFor() {
    site.serve("/llms-full.txt", section("/one/a") + section("/two/a") + section("/one/b"));
    pages("/one/", "/three/");

    assertThat(file(at("/one/").survey())).hasContent(section("/one/a") + section("/one/b"));
    assertThat(at("/three/").survey().strategy()).isEqualTo(Strategy.DISCOVER);
    assertThat(file(at("/").with(globs(List.of(), List.of("/one/*"))).survey()))
        .hasContent(section("/two/a"));
  }

  @Test
  void aFullTextHigherUpWithoutUrlsIsUsedOnlyIfItCoversTheDocs() {
    site.serve("/llms-full.txt", BARE);
    site.serve("/docs/", LocalSite.page("Setup", "Install it."));
    page("/manual/");
    site.serve("/product/", LocalSite.page("Setup", "Install it."));

    assertThat(file(at("/docs/").survey())).hasContent(BARE);
    assertThat(at("/manual/").survey().fullText()).isNull();
    assertThat(at("/product/").survey().fullText()).isNull();
  }

  @Test
  void aTypedMarkdownFileIsTheWholeSource() {
    site.serve("/notes/README.md", "Just one line.");
    site.serve("/llms-full.txt", BARE);

    assertThat(file(at("/notes/README.md").survey())).hasContent("Just one line.");
  }

  @Test
  void aSyncAsksOnlyWhetherItChanged() {
    site.route(
        "/llms-full.txt",
        request ->
            request.headers().containsKey("If-None-Match")
                ? Reply.status(304)
                : Reply.ok("text/plain", BARE.getBytes(UTF_8)).with("ETag", "\"1\""));
    TestCrawl crawl = at("/");

    Survey.FullTextFile again = requireNonNull(crawl.survey(crawl.survey()).fullText());

    assertThat(again.unchanged()).isTrue();
    assertThat(again.validators().etag()).isEqualTo("\"1\"");
  }

  @Test
  void otherStrategiesDoNotRequestTheFullText() {
    site.serve("/llms-full.txt", BARE);
    index("/llms.txt", "/a");
    page("/");

    assertThat(at("/").with(Strategy.INDEX).survey().strategy()).isEqualTo(Strategy.INDEX);
    assertThat(at("/").with(Strategy.DISCOVER).survey().strategy()).isEqualTo(Strategy.DISCOVER);
    assertThat(site.requestedPaths()).doesNotContain("/llms-full.txt");
  }
}
