package dev.blz.worker.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.crawl.scrape.ScrapeCoordinator;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.Json;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import dev.blz.worker.http.Rpc;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The other side of these routes may be of another release, so they must never change. */
class ReleasedRoutesTest {
  @Test
  void theScrapeCoordinatorKeepsItsRoutes() {
    assertThat(routesOf(ScrapeCoordinator.class))
        .containsAll(
            routes(
                "ScrapeDesk",
                "libraryId begin awaitTurn renewTurn endTurn deliver abandon complete resultOf"));
  }

  @Test
  void jobControlKeepsItsRoutes() {
    assertThat(routesOf(JobControl.class))
        .containsAll(
            routes(
                "JobControl",
                "start sync push embed customize approve decline pause resume cancel prioritize"
                    + " cleanUp forget remove setSchedule schedules rebuildIndex temporalHealth"));
  }

  @Test
  void anAssignmentAndAnAttemptKeepTheirFields() {
    var assignment =
        new ScrapeCoordinator.Assignment(
            SiteAccess.to("/"), Scraping.DEFAULT, false, Validators.NONE, "tag", true);
    var attempt =
        new ScrapeCoordinator.Attempt(
            new Extraction.Failed(FetchFailure.of(FetchFailure.Kind.GONE, "404"), 0),
            "native",
            Duration.ZERO,
            Duration.ZERO);

    assertThat(Json.MAPPER.valueToTree(assignment).fieldNames())
        .toIterable()
        .containsExactly("access", "scraping", "mustBeFree", "known", "trackingTag", "needsLinks");
    assertThat(Json.MAPPER.valueToTree(attempt).fieldNames())
        .toIterable()
        .containsExactly("outcome", "extractor", "working", "fetching");
  }

  private static Set<String> routesOf(Class<?> api) {
    return Rpc.handlers(api, () -> null).keySet();
  }

  private static List<String> routes(String api, String methods) {
    return Stream.of(methods.split(" ")).map(method -> "/rpc/" + api + "/" + method).toList();
  }
}
