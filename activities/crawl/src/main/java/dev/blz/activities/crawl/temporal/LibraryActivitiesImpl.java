package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.publish.Assembler;
import dev.blz.activities.crawl.publish.Importer;
import dev.blz.activities.crawl.publish.JobEmbedder;
import dev.blz.activities.crawl.publish.PartialIndexer;
import dev.blz.activities.crawl.sync.KnownPages;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Planner;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.library.jobs.Plan;
import dev.blz.library.settings.Values;
import dev.blz.workflows.contract.LibraryActivities;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.ApplicationFailure;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The long steps of jobs. */
public final class LibraryActivitiesImpl implements LibraryActivities {
  private final Workshop workshop;
  private final Crawls crawls;
  private final ActivityRunner steps;

  public LibraryActivitiesImpl(Workshop workshop, Crawls crawls, ActivityRunner steps) {
    this.workshop = workshop;
    this.crawls = crawls;
    this.steps = steps;
  }

  private interface Step<T> {
    T on(Job job) throws InterruptedException;
  }

  @Override
  public PlanOutline survey(String jobId) {
    return step(
        jobId,
        true,
        job -> {
          Plan plan = new Planner(workshop, crawls).plan(job);
          return new PlanOutline(
              describe(job, plan),
              plan.scrapes() && job.order().sync() == null && !job.order().consent().approved());
        });
  }

  @Override
  public void read(String jobId) {
    var unused =
        step(
            jobId,
            true,
            needingSpace(
                job -> {
                  new Importer(workshop).read(job);
                  return true;
                }));
  }

  @Override
  public boolean checkKnownPages(String jobId) {
    return step(
        jobId, true, needingSpace(job -> new KnownPages(crawls.of(job), workshop).checkSome()));
  }

  @Override
  public void commit(String jobId) {
    var unused =
        step(
            jobId,
            false,
            job -> {
              if (DiskSpace.obstacle(job).isEmpty()) {
                new PartialIndexer(workshop, crawls).commit(crawls.of(job));
              }
              return true;
            });
  }

  @Override
  public @Nullable Obstacle probe(String jobId) {
    return step(
            jobId,
            true,
            job -> job.work() == Work.SCRAPE ? crawls.of(job).probe() : DiskSpace.obstacle(job))
        .orElse(null);
  }

  @Override
  public boolean assemble(String jobId) {
    return step(
        jobId,
        false,
        needingSpace(
            job -> {
              new Assembler(workshop, crawls).assemble(job);
              return JobEmbedder.areWanted(job);
            }));
  }

  @Override
  public void assemblePartial(String jobId) {
    var unused =
        step(
            jobId,
            false,
            job -> {
              new Assembler(workshop, crawls).assemblePartial(job);
              return true;
            });
  }

  @Override
  public boolean embed(String jobId) {
    return step(jobId, false, needingSpace(job -> JobEmbedder.embedSome(job, workshop.writer())));
  }

  /** An attempt that Temporal has given up on may still be running, so its retry waits for it. */
  private <T> T step(String jobId, boolean interruptible, Step<T> step) {
    return steps.beating(
        interruptible,
        () -> {
          Job job = workshop.jobs().get(jobId);
          job.stepLock().lockInterruptibly();
          try {
            return step.on(job);
          } finally {
            job.stepLock().unlock();
          }
        });
  }

  private static <T> Step<T> needingSpace(Step<T> step) {
    return job -> {
      Optional<Obstacle> full = DiskSpace.obstacle(job);
      if (full.isPresent()) {
        throw ApplicationFailure.newNonRetryableFailure(full.get().reason(), Obstacle.FAILURE_TYPE);
      }
      return step.on(job);
    };
  }

  private static String describe(Job job, Plan plan) {
    String head =
        "Plan: strategy `%s` for %s"
            .formatted(Values.spelling(plan.strategy()), job.report().url());
    return !plan.scrapes()
        ? head
        : plan.groups().stream()
            .limit(20)
            .map(
                group ->
                    "\n- %s: %d, %s"
                        .formatted(group.label(), group.count(), group.kept() ? "kept" : "skipped"))
            .collect(
                Collectors.joining(
                    "", head + ", " + plan.estimatedPages() + " pages known at the start\n", ""));
  }
}
