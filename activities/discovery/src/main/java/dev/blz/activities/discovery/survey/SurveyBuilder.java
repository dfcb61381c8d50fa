package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.discovery.scope.Scope;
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

/** What a survey has learnt so far, which becomes the {@link Survey}. */
final class SurveyBuilder {
  Scope scope;
  String probeUrl;
  LlmsSearch.Found llms = LlmsSearch.Found.NOTHING;
  SitemapSearch.Found sitemaps = SitemapSearch.Found.NOTHING;
  Survey.@Nullable NotFoundPage notFound;
  Survey.@Nullable Offer offer;

  SurveyBuilder(Scope scope, String probeUrl) {
    this.scope = scope;
    this.probeUrl = probeUrl;
  }

  /** The strategy that was asked for, or else the first that the site allows. */
  Strategy strategy(Strategy asked) {
    if (llms.fullText() != null) {
      return Strategy.FULL;
    }
    if (asked == Strategy.FULL || (asked == Strategy.INDEX && llms.index() == null)) {
      throw new BlzException(
          ErrorCode.FAILED,
          "No %s covers %s."
              .formatted(asked == Strategy.FULL ? "llms-full.txt" : "llms.txt", scope.home()),
          "Leave out --strategy, and blz uses what the site has.");
    }
    return llms.index() != null && asked != Strategy.DISCOVER ? Strategy.INDEX : Strategy.DISCOVER;
  }

  /**
   * @param pages the samples, the start page first
   */
  Survey toSurvey(SiteClient site, SurveyRequest request, List<Extraction.Extracted> pages) {
    Optional<SiteIndex> about = Optional.ofNullable(llms.about());
    Optional<Survey> previous = Optional.ofNullable(request.previous());
    Optional<Extraction.Extracted> start = pages.stream().findFirst();
    String name =
        about
            .map(SiteIndex::title)
            .or(() -> previous.map(Survey::name))
            .or(() -> start.map(page -> requireNonNullElse(page.siteName(), page.page().title())))
            .orElse(HttpUrl.get(scope.home()).host());
    String summary =
        about
            .map(SiteIndex::summary)
            .or(() -> previous.map(Survey::summary))
            .or(() -> start.map(page -> page.page().metadata().description()))
            .orElse(null);
    Duration delay =
        Stream.concat(Stream.of(scope.home()), scope.roots().stream())
            .map(url -> site.robots().of(url).crawlDelay())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return new Survey(
        strategy(request.recipe().strategy()),
        name,
        summary,
        scope,
        llms.index(),
        llms.fullText(),
        sitemaps.lastmods(),
        site.robots().texts(),
        delay,
        llms.fullText() != null
            ? llms.fullText().url()
            : llms.about() != null ? llms.about().url() : probeUrl,
        notFound,
        offer,
        sitemaps.files(),
        site.probes().notes());
  }
}
