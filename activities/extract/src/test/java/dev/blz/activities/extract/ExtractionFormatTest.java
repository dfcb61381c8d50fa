package dev.blz.activities.extract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.web.Link;
import dev.blz.library.disk.Json;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.page.Page;
import dev.blz.library.source.Validators;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Released versions store and send these samples, so they must stay readable. */
class ExtractionFormatTest {
  @Test
  void readsAndWritesAPage() throws IOException {
    assertFormat(
        """
        {"type":"Extracted",
         "page":{"url":"https://a.test/a","title":"A","markdown":"# A","anchors":[],"metadata":{}},
         "links":[{"url":"https://a.test/b","text":"B","place":"navigation","next":true},
                  {"url":"https://a.test/c","text":"C","place":"content"},
                  {"url":"https://a.test/d","text":"D","place":"alternate"},
                  {"url":"https://a.test/e","text":"E","place":"other"}],
         "canonicalUrl":"https://a.test/","siteName":"Acme","validators":{"etag":"v1"},
         "warnings":["Cut."],"original":"<h1>A</h1>","bytes":10,"credits":1}""",
        new Extraction.Extracted(
            Page.of("https://a.test/a", "A", "# A"),
            List.of(
                new Link("https://a.test/b", "B", Link.Place.NAVIGATION, true),
                new Link("https://a.test/c", "C", Link.Place.CONTENT),
                new Link("https://a.test/d", "D", Link.Place.ALTERNATE),
                new Link("https://a.test/e", "E", Link.Place.OTHER)),
            "https://a.test/",
            "Acme",
            new Validators("v1", null),
            List.of("Cut."),
            "<h1>A</h1>",
            10,
            1));
  }

  @Test
  void readsAndWritesEveryOtherVariant() throws IOException {
    assertFormat(
        """
        {"type":"Moved","target":"https://a.test/b","credits":1}""",
        new Extraction.Moved("https://a.test/b", 1));
    assertFormat(
        """
        {"type":"NotModified"}""",
        new Extraction.NotModified());
    assertFormat(
        """
        {"type":"Rejected","reason":"shell","detail":"No text.","links":[],"credits":1}""",
        new Extraction.Rejected(Conversion.Reason.SHELL, "No text.", List.of(), 1));
    assertFormat(
        """
        {"type":"Failed","credits":1,
         "failure":{"kind":"throttled","message":"Slow down","status":429,"retryAfter":"PT3S"}}""",
        new Extraction.Failed(
            new FetchFailure(FetchFailure.Kind.THROTTLED, "Slow down", 429, Duration.ofSeconds(3)),
            1));
    assertFormat(
        """
        {"type":"Halted","problem":{"code":"over_budget","message":"No credits.","hint":"Pay."}}""",
        new Extraction.Halted(new Problem(ErrorCode.OVER_BUDGET, "No credits.", "Pay.")));
  }

  private static void assertFormat(String json, Extraction extraction) throws IOException {
    assertThat(Json.MAPPER.readValue(json, Extraction.class)).isEqualTo(extraction);
    assertThat(Json.MAPPER.readTree(Json.bytes(extraction))).isEqualTo(Json.MAPPER.readTree(json));
  }
}
