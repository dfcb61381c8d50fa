package dev.blz.cli.commands.scrape;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScrapeCommandTest {
  private static final String HTML =
      "<title>Guide | Acme</title><nav>Menu</nav><main><h1>Guide</h1><pre>run --fast</pre></main>";
  private static final String MARKDOWN = "# Guide\n\n```\nrun --fast\n```";

  @TempDir private Path folder;

  private Blz.Result run(String... arguments) {
    return Blz.in(folder).run(arguments);
  }

  @Test
  void printsAFileByItsNameOrItsUrlAndStoresNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("a page.html"), HTML);

    assertThat(run("scrape", "a page.html").stdout()).isEqualTo(MARKDOWN + "\n");
    JsonNode page = run("scrape", "--jsonl", file.toUri().toString()).json();
    assertThat(page.get("url").asText()).isEqualTo(file.toUri().toString());
    assertThat(page.get("title").asText()).isEqualTo("Guide");
    assertThat(page.get("markdown").asText()).isEqualTo(MARKDOWN);
    assertThat(folder.resolve("home")).doesNotExist();
  }

  @Test
  void reportsABadTargetAndPrintsTheOthers() throws IOException {
    Files.writeString(folder.resolve("a.html"), HTML);
    Files.writeString(folder.resolve("b.md"), "# Notes\n\nText");

    Blz.Result result = run("scrape", "--json", "a.html", "missing.html", "b.md");

    assertThat(result.exitCode()).isZero();
    assertThat(result.json().findValuesAsText("title")).containsExactly("Guide", "Notes");
    assertThat(result.stderr()).contains("No such file: missing.html");
    assertThat(run("scrape", "--strict", "a.html", "missing.html").exitCode()).isEqualTo(1);
  }

  @Test
  void sendsHeadersAndAppliesTheSelector() {
    try (LocalSite site = new LocalSite()) {
      site.route(
          "/guide",
          request ->
              request.headers().containsValue("open") ? Reply.html(HTML) : Reply.status(401));
      String url = site.url("/guide");

      assertThat(run("scrape", "--header", "X-Key: open", "--selector", "nav", url).stdout())
          .isEqualTo("Menu\n");
      Blz.Result refused = run("scrape", url);
      assertThat(refused.exitCode()).isEqualTo(5);
      assertThat(refused.stderr()).contains("401", "--header");
    }
  }

  @Test
  void usesTheExtractorThatIsNamed() {
    try (LocalSite site = new LocalSite()) {
      site.route("/app", request -> Reply.html("<div id=root></div><script></script>"));
      String url = site.url("/app");

      assertThat(run("scrape", "--extractor", "native", url).stderr())
          .contains("--extractor browser");
      assertThat(run("scrape", "--extractor", "firecrawl", url).stderr())
          .contains("Firecrawl is not configured");
    }
  }

  @Test
  void refusesBadInputByName() throws IOException {
    Files.writeString(folder.resolve("a.html"), HTML);
    Files.writeString(folder.resolve("app.html"), "<div id=root></div><script></script>");

    assertThat(run("scrape", "--selector", "a[[", "a.html").stderr())
        .contains("not a CSS selector");
    assertThat(run("scrape", ".").stderr()).contains("is a folder");
    assertThat(run("scrape", "app.html").stderr()).contains("JavaScript");
    Blz.Result large = Blz.in(folder).with("BLZ_LIMITS_PAGE_SIZE", "10").run("scrape", "a.html");
    assertThat(large.exitCode()).isEqualTo(2);
    assertThat(large.stderr()).contains("limits.page_size");
  }
}
