package dev.blz.activities.crawl.publish;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.SourceBaseline;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.sync.RevisionComparison;
import dev.blz.activities.crawl.sync.StoredPage;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.PlanBuilder;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.source.Strategy;
import dev.blz.library.write.Published;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a sync has found, set against the revision that it started from. */
final class SyncReporter {
  private final Job job;
  private final JobPages content;
  private final Optional<Crawl> crawl;
  private final SyncReport.Changes changes;

  SyncReporter(Job job, JobPages content, Optional<Crawl> crawl) {
    this.job = job;
    this.content = content;
    this.crawl = crawl;
    changes =
        RevisionComparison.between(
            job.takeover().get().pages().stream().map(StoredPage::of).toList(), content.pages());
  }

  void requireConsentToRemovals() {
    if (removesMost() && !job.order().consent().massRemoval()) {
      throw new BlzException(
          ErrorCode.NEEDS_CONSENT,
          "This sync would remove %d pages of '%s', over half of it, so nothing was changed."
              .formatted(
                  Math.max(
                      changes.removed().size(),
                      job.takeover().get().pages().size() - content.pages().size()),
                  job.alias()),
          "`blz sync %s --check` lists them; if they are really gone, sync with --yes."
              .formatted(job.alias()));
    }
  }

  SyncReport of(Published published) {
    return report(published.revision(), published.pagesIndexed(), null, null);
  }

  SyncReport ofCheck(int revision) {
    if (changes.count() == 0) {
      String advice =
          content.errors().isEmpty()
              ? "Up to date; there is nothing to run."
              : "No change was found, but some pages could not be read.";
      return report(revision, 0, advice, "0s");
    }
    int scrapes = changes.added().size() + changes.modified().size();
    Duration time =
        crawl
            .map(
                site ->
                    PlanBuilder.timeFor(
                        scrapes,
                        job.order().recipe().scraping(),
                        site.manners().delay(),
                        job.toolkit().extractor().capabilities()))
            .orElse(Duration.ofSeconds(1));
    return report(
        revision,
        0,
        "Run `blz sync %s%s`.".formatted(job.alias(), removesMost() ? " --yes" : ""),
        time.toSeconds() + "s");
  }

  private boolean removesMost() {
    SourceBaseline before = job.takeover().get();
    Strategy now = job.survey().find().map(Survey::strategy).orElse(Strategy.FILES);
    Survey.FullTextFile text = job.survey().find().map(Survey::fullText).orElse(null);
    // An llms-full.txt need not say where its pages are from, and then only sizes can tell.
    boolean halved =
        text != null
            && !text.unchanged()
            && 2 * job.workFolder().resolve(text.file()).toFile().length() < before.bytes();
    if (text != null && now != before.strategy()) {
      return halved;
    }
    if (halved && 2 * content.pages().size() < before.pages().size()) {
      return true;
    }
    return RevisionComparison.removesMost(changes, now == before.strategy());
  }

  private SyncReport report(
      int revision,
      int pagesIndexed,
      @Nullable String recommendation,
      @Nullable String estimatedTime) {
    return new SyncReport(
        job.alias(),
        requireNonNull(job.order().sync()),
        revision,
        changes,
        crawl.map(SyncReporter::tiers).orElse(SyncReport.Tiers.NONE),
        pagesIndexed,
        job.report().creditsUsed(),
        content.errors(),
        recommendation,
        estimatedTime);
  }

  private static SyncReport.Tiers tiers(Crawl crawl) {
    Map<LedgerEntry.Tier, Integer> counts = new EnumMap<>(LedgerEntry.Tier.class);
    crawl.ledger().entries().forEach(entry -> counts.merge(entry.tier(), 1, Integer::sum));
    return new SyncReport.Tiers(
        counts.getOrDefault(LedgerEntry.Tier.SITEMAP, 0),
        counts.getOrDefault(LedgerEntry.Tier.HEAD, 0),
        counts.getOrDefault(LedgerEntry.Tier.SCRAPE, 0));
  }
}
