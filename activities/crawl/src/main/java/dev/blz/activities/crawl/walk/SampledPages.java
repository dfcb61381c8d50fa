package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.SiteClients;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.discovery.frontier.Visits;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.UrlKey;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The pages that a survey looked at, held until it is known to have succeeded. */
final class SampledPages implements BiConsumer<String, Extraction>, Visits {
  private final Map<String, Sample> samples = Collections.synchronizedMap(new LinkedHashMap<>());

  private record Sample(String url, Extraction outcome) {}

  /** A failure is left for the crawl, which has a policy for it. */
  @Override
  public void accept(String url, Extraction outcome) {
    if (outcome instanceof Extraction.Extracted
        || outcome instanceof Extraction.Moved
        || outcome instanceof Extraction.Rejected) {
      samples.put(UrlKey.of(url), new Sample(url, outcome));
    }
  }

  /** None if the crawl has another extractor, whose pages would read differently. */
  SampledPages asSeenBy(SiteClients toolkit) {
    return toolkit.creditsPerPage() == 0 ? this : new SampledPages();
  }

  void recordWith(VisitRecorder recorder) {
    samples.values().forEach(sample -> recorder.record(sample.url(), sample.outcome(), 1));
  }

  @Override
  public Optional<Visit> find(String url) {
    return Optional.ofNullable(samples.get(UrlKey.of(url)))
        .map(Sample::outcome)
        .map(VisitRecorder::visitOf);
  }

  @Override
  public List<Link> links(String url) {
    return Optional.ofNullable(samples.get(UrlKey.of(url)))
        .map(Sample::outcome)
        .map(VisitRecorder::linksOf)
        .orElse(List.of());
  }
}
