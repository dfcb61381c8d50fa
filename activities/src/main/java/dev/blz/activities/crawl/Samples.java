package dev.blz.activities.crawl;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Link;
import dev.blz.activities.frontier.Visit;
import dev.blz.activities.frontier.Visits;
import dev.blz.activities.job.Toolkit;
import dev.blz.activities.scope.UrlKey;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The pages that a survey looked at, held until it is known to have succeeded. */
final class Samples implements BiConsumer<String, Extraction>, Visits {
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
  Samples asSeenBy(Toolkit toolkit) {
    return toolkit.creditsPerPage() == 0 ? this : new Samples();
  }

  void recordWith(Recorder recorder) {
    samples.values().forEach(sample -> recorder.record(sample.url(), sample.outcome(), 1));
  }

  @Override
  public Optional<Visit> find(String url) {
    return Optional.ofNullable(samples.get(UrlKey.of(url)))
        .map(Sample::outcome)
        .map(Recorder::visitOf);
  }

  @Override
  public List<Link> links(String url) {
    return Optional.ofNullable(samples.get(UrlKey.of(url)))
        .map(Sample::outcome)
        .map(Recorder::linksOf)
        .orElse(List.of());
  }
}
