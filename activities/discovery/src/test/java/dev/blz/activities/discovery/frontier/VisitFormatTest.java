package dev.blz.activities.discovery.frontier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.disk.Json;
import dev.blz.library.page.PageId;
import dev.blz.library.source.Validators;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Released versions wrote these samples to their ledgers, so they must stay readable. */
class VisitFormatTest {
  @Test
  void readsAndWritesEveryVariant() throws IOException {
    assertFormat(
        """
        {"type":"Stored","url":"https://a.test/a","page":"ab12","title":"A","textHash":"cd34",
         "canonicalUrl":"https://a.test/b","language":"en",
         "validators":{"etag":"v1","lastModified":"today"}}""",
        new Visit.Stored(
            "https://a.test/a",
            new PageId("ab12"),
            "A",
            "cd34",
            "https://a.test/b",
            "en",
            new Validators("v1", "today")));
    assertFormat(
        """
        {"type":"Moved","target":"https://a.test/b"}""",
        new Visit.Moved("https://a.test/b"));
    assertFormat(
        """
        {"type":"Skipped","reason":"No text."}""",
        new Visit.Skipped("No text."));
    assertFormat(
        """
        {"type":"Failed","error":"410 Gone","attempts":2,"gone":true}""",
        new Visit.Failed("410 Gone", 2, true));
  }

  private static void assertFormat(String json, Visit visit) throws IOException {
    assertThat(Json.MAPPER.readValue(json, Visit.class)).isEqualTo(visit);
    assertThat(Json.MAPPER.readTree(Json.bytes(visit))).isEqualTo(Json.MAPPER.readTree(json));
  }
}
