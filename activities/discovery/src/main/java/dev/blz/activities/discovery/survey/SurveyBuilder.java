package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.discovery.llms.LlmsFile;
import dev.blz.activities.discovery.llms.LlmsSearch;
import dev.blz.activities.discovery.probe.RobotsCache;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.sitemap.SitemapSearch;
import dev.blz.activities.extract.Extraction;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Strategy;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Collects a survey's findings as they come in. */
final class SurveyBuilder {
  Scope scope;
  String probeUrl;
  LlmsSearch.Found llms = LlmsSearch.Found.NOTHING;
  SitemapSearch.Found sitemaps = SitemapSearch.Found.NOTHING;
  Survey.@Nullable NotFoundPage notFound;
  Survey.@Nullable IndexGap offer;

  SurveyBuilder(Scope scope, String probeUrl) {
    this.scope = scope;
    this.probeUrl = probeUrl;
  }

  /** The requested strategy, or for {@code AUTO} the best one that the site supports. */
  Strategy strategy(Strategy requested) {
    if (llms.fullText() != null) {
      return Strategy.FULL;
    }
    if (requested == Strategy.FULL || (requested == Strategy.INDEX && llms.index() == null)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "No %s covers %s."
              .formatted(requested == Strategy.FULL ? "llms-full.txt" : "llms.txt", scope.home()),
          "Leave out --strategy, and blz uses what the site has.");
    }
    return llms.index() != null && requested != Strategy.DISCOVER
        ? Strategy.INDEX
        : Strategy.DISCOVER;
  }

  /** Builds the survey. The first of the sampled pages is the start page. */
  Survey toSurvey(
      SurveyRequest request,
      RobotsCache robots,
      List<Extraction.Extracted> pages,
      List<String> notes) {
    Optional<SiteIndex> nearestIndex = Optional.ofNullable(llms.nearestIndex());
    Optional<Survey> previous = Optional.ofNullable(request.previous());
    Optional<Extraction.Extracted> start = pages.stream().findFirst();
    String name =
        nearestIndex
            .map(SiteIndex::title)
            .or(() -> previous.map(Survey::name))
            .or(() -> start.map(page -> requireNonNullElse(page.siteName(), page.page().title())))
            .orElse(HttpUrl.get(scope.home()).host());
    String summary =
        nearestIndex
            .map(SiteIndex::summary)
            .or(() -> previous.map(Survey::summary))
            .or(() -> start.map(page -> page.page().metadata().description()))
            .orElse(null);
    Duration delay =
        Stream.concat(Stream.of(scope.home()), scope.roots().stream())
            .map(url -> robots.of(url).crawlDelay())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    LlmsFile text = llms.fullText();
    // Whoever asks for the site's pages alone does not want its llms files.
    LlmsSearch.Prose prose = request.recipe().strategy() == Strategy.DISCOVER ? null : llms.prose();
    return new Survey(
        strategy(request.recipe().strategy()),
        name,
        summary,
        scope,
        llms.index(),
        prose == null ? null : prose.url(),
        text == null ? null : toFullTextFile(text, prose),
        sitemaps.lastmods(),
        robots.texts(),
        delay,
        text != null ? text.url() : nearestIndex.map(SiteIndex::url).orElse(probeUrl),
        notFound,
        offer,
        sitemaps.files(),
        notes);
  }

  private static Survey.FullTextFile toFullTextFile(
      LlmsFile file, LlmsSearch.@Nullable Prose prose) {
    return new Survey.FullTextFile(
        file.url(),
        file.path().getFileName().toString(),
        file.validators(),
        file.unchanged(),
        prose == null || prose.url().equals(file.url()) ? null : prose.markdown());
  }
}
