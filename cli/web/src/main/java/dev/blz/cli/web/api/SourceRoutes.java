package dev.blz.cli.web.api;

import dev.blz.cli.web.page.PageLink;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.SourceInfo;
import dev.blz.library.history.Differ;
import dev.blz.library.history.Difference;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.jobs.PageError;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.worker.http.QueryString;
import dev.blz.worker.http.RouteResponse;
import dev.blz.worker.http.Routes;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The routes that describe sources: their health, their pages and their changes. */
public final class SourceRoutes {
  private final Library library;
  private final Catalog catalog;
  private final JobStore jobs;

  /**
   * All that the page says of one source.
   *
   * @param revisions without those that a first crawl showed while it ran
   * @param jobs newest first
   */
  record Details(
      SourceInfo info,
      List<PageError> failedPages,
      List<PageLink> pages,
      List<SourceInfo.Kept> revisions,
      List<JobRow> jobs) {}

  /** A job in a list. */
  record JobRow(String jobId, JobKind kind, JobStatus status, Instant createdAt, String summary) {
    static JobRow of(JobReport job) {
      return new JobRow(job.jobId(), job.kind(), job.status(), job.createdAt(), job.summary());
    }
  }

  public SourceRoutes(Library library) {
    this.library = library;
    catalog = new Catalog(library, Clock.systemUTC());
    jobs = new JobStore(library.folder());
  }

  public void addTo(Routes routes) {
    routes.get("/api/sources", request -> RouteResponse.json(200, catalog.list()));
    routes.get("/api/source", request -> RouteResponse.json(200, details(aliasIn(request))));
    routes.get("/api/check", request -> RouteResponse.json(200, catalog.check(aliasIn(request))));
    routes.get("/api/diff", request -> RouteResponse.json(200, diff(request.query())));
  }

  private static String aliasIn(Routes.Request request) {
    return request.query().get("alias");
  }

  private Details details(String typed) {
    SourceInfo info = catalog.info(typed);
    List<JobReport> newestFirst = new ArrayList<>(jobs.of(info.alias()));
    Collections.reverse(newestFirst);
    return new Details(
        info,
        new FailedPages(library).of(info.alias(), newestFirst),
        library.read(info.alias(), SourceRoutes::pages),
        library.read(info.alias(), SourceRoutes::revisions),
        newestFirst.stream().map(JobRow::of).toList());
  }

  private static List<PageLink> pages(Source source) {
    return IntStream.range(0, source.pages())
        .mapToObj(page -> PageLink.of(source.alias(), source.content(), page))
        .toList();
  }

  private static List<SourceInfo.Kept> revisions(Source source) {
    return source.revisions().stream()
        .filter(revision -> !revision.growing())
        .map(kept -> new SourceInfo.Kept(kept.number(), kept.createdAt(), kept.pages()))
        .toList();
  }

  private Difference diff(QueryString query) {
    return new Differ(library)
        .diff(query.get("alias"), null, query.findNumber("revision").orElse(null));
  }
}
