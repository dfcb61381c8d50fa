package dev.blz.activities.discovery.frontier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.discovery.survey.SurveyRequest;
import dev.blz.activities.discovery.survey.Surveyor;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Drives a survey and a frontier over real HTTP, one page at a time, as a job does. */
public final class TestCrawl implements AutoCloseable {
  private final Path scratch;
  private final Settings settings;
  private final Fetcher fetcher;
  private final Extractor extractor;
  private Recipe recipe;
  private RecordedVisits visits = new RecordedVisits();
  private @Nullable Function<String, List<String>> map;

  public TestCrawl(String url, Path scratch) {
    this(url, scratch, Map.of(), okhttp3.Dns.SYSTEM);
  }

  public TestCrawl(
      String url, Path scratch, Map<String, String> environment, okhttp3.Dns resolver) {
    this.scratch = scratch;
    this.settings = Settings.load(Home.under(scratch), environment);
    this.fetcher = new Fetcher(settings, SiteAccess.to(url), resolver);
    this.extractor = new NativeExtractor(fetcher, settings);
    this.recipe = Recipe.of(Origin.of(Origin.Kind.SITE, url));
  }

  public TestCrawl with(Selection selection) {
    recipe = recipe.withSelection(selection);
    return this;
  }

  public TestCrawl with(Strategy strategy) {
    recipe = new Recipe(recipe.origin(), strategy, recipe.selection(), recipe.scraping(), false);
    return this;
  }

  public TestCrawl withMap(Function<String, List<String>> service) {
    map = service;
    return this;
  }

  public Survey survey() {
    return survey(null);
  }

  /** Starts a new job, whose survey has been through JSON as a stored one has. */
  public Survey survey(@Nullable Survey previous) {
    visits = new RecordedVisits();
    SurveyRequest request =
        new SurveyRequest(recipe, scratch, previous, Instant.parse("2026-06-01T00:00:00Z"), map);
    Survey survey =
        new Surveyor(settings, fetcher, extractor, Pacer.NONE).survey(request, visits::record);
    try {
      return Json.MAPPER.readValue(Json.bytes(survey), Survey.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Survey extend(Survey survey) {
    return new Surveyor(settings, fetcher, extractor, Pacer.NONE)
        .addMissingRobots(survey, recipe.selection());
  }

  public Frontier plan(Survey survey) {
    return new Frontier(survey, recipe.selection(), visits);
  }

  public Frontier crawl() {
    return finish(plan(survey()));
  }

  public Frontier finish(Frontier frontier) {
    while (!frontier.isFinished()) {
      List<String> urls = frontier.next(8, Set.of());
      assertThat(urls).as("an unfinished frontier has work").isNotEmpty();
      urls.forEach(this::visit);
    }
    return frontier;
  }

  private void visit(String url) {
    visits.record(
        url, extractor.extract(ExtractRequest.forCrawl(url, recipe.scraping(), Pacer.NONE)));
  }

  @Override
  public void close() {
    fetcher.close();
  }
}
