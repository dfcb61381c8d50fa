package dev.blz.activities.discovery.llms;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.llms.LlmsFullTxt;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.SiteFixture;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Headers;
import org.junit.jupiter.api.Test;

/** A site's llms files and Markdown twins are shortcuts, and its HTML is the truth. */
class HtmlFallbackTest extends SiteFixture {
  private static final String WITH_CODE =
      html("setup").replace("</main>", "<pre>acme init --all</pre></main>");

  private static boolean acceptsMarkdown(LocalSite.Request request) {
    return request.headers().getOrDefault("Accept", "").contains("markdown");
  }

  private String fullText(String... paths) {
    return Stream.of(paths)
        .map(path -> "# On %s\nSource: %s\n\nAll about it.\n\n".formatted(path, site.url(path)))
        .collect(Collectors.joining());
  }

  @Test
  void aMissingTwinGivesWayToItsPage() {
    index("/llms.txt", "/a.md", "/b.md", "/c/index.md", "/d.md", "/gone.md");
    site.serve("/a.md", "# A\n\nAs the author wrote it.");
    pages("/", "/b.html", "/c/", "/d");
    status("/d.md", 403);

    Frontier frontier = at("/").crawl();

    assertThat(kept(frontier)).containsExactly("/a.md", "/b.html", "/c/", "/d");
    assertThat(failed(frontier)).containsExactly("/gone.md");
  }

  @Test
  void aListedTwinWithAComponentInPlaceOfCodeGivesWayToItsPage() {
    index("/llms.txt", "/setup.md");
    site.serve("/setup.md", "# On setup\n\nAll there is to know about setup.\n\n<Install />\n");
    site.serve("/setup", WITH_CODE);
    page("/");

    assertThat(crawl("/")).containsExactly("/setup");
  }

  @Test
  void aServerThatRefusesOrRedirectsARequestForMarkdownIsAskedForHtml() {
    site.route(
        "/",
        request ->
            acceptsMarkdown(request)
                ? Reply.redirect("/index.md")
                : Reply.html(html("home", "/a")));
    site.serve("/index.md", "# On home\n\nAll there is to know about home.");
    site.route(
        "/a", request -> acceptsMarkdown(request) ? Reply.status(404) : Reply.html(html("a")));

    assertThat(crawl("/")).containsExactly("/", "/a");
  }

  @Test
  void aFullTextThatLagsFarBehindItsIndexIsPassedOver() {
    index("/llms.txt", "/a", "/b", "/c", "/d");
    site.serve("/llms-full.txt", fullText("/a", "/b"));
    pages("/", "/a", "/b", "/c", "/d");

    assertThat(crawl("/")).containsExactly("/a", "/b", "/c", "/d");
  }

  @Test
  void aFullTextThatLacksOnePageIsUsedAndReported() {
    index("/llms.txt", "/a", "/b", "/c");
    site.serve("/llms-full.txt", fullText("/a", "/b"));
    pages("/", "/a", "/b", "/c");

    Survey survey = at("/").survey();

    assertThat(survey.strategy()).isEqualTo(Strategy.FULL);
    assertThat(survey.notes()).singleElement().asString().contains("lacks 1 of the 3", "/c");
  }

  @Test
  void theProseOfAnIndexIsItsFirstPage() {
    site.serve(
        "/llms.txt",
        "# Acme\n\n```\nacme init\n```\n\n## Docs\n\n- [The first page](/a)\n- [The second page](/b)\n");
    pages("/", "/a", "/b");

    assertThat(crawl("/")).containsExactly("/llms.txt", "/a", "/b");
  }

  @Test
  void theProseOfAnLlmsFileWithoutLinksIsOnePageAmongTheSites() {
    site.serve("/llms.txt", "# Acme\n\nStart like this:\n\n```\nacme init\n```\n");
    page("/", "/a");
    page("/a");

    assertThat(crawl("/")).containsExactlyInAnyOrder("/", "/a", "/llms.txt");
  }

  @Test
  void onlyTheNameOrRelationOfALinkMakesItAFullText() {
    Headers headers =
        Headers.of(
            "Link",
            "</fullcalendar/llms.txt>; rel=llms-txt, </all.txt>; rel=\"llms-full-txt\", </llms-full.txt>");

    assertThat(
            LlmsUrls.fromHeaders(
                new FetchResult.Response(site.url("/"), 200, headers, new byte[0], 0)))
        .isEqualTo(
            new LlmsUrls(
                List.of(site.url("/fullcalendar/llms.txt")),
                List.of(site.url("/all.txt"), site.url("/llms-full.txt"))));
  }

  @Test
  void pathsThatLeaveOutTheSitesFolderAreRepaired() {
    index("/acme/llms.txt", "/docs/a");
    site.serve("/acme/llms-full.txt", "# On a (/docs/a)\n\nAll about it.\n");
    pages("/acme/", "/acme/docs/a");

    Survey survey = at("/acme/").survey();

    List<String> urls = new ArrayList<>();
    Survey.FullTextFile text = requireNonNull(survey.fullText());
    LlmsFullTxt.split(
        scratch.resolve(text.file()),
        text.url(),
        survey.index(),
        page -> urls.add(path(page.url())));
    assertThat(urls).containsExactly("/acme/docs/a");
  }
}
