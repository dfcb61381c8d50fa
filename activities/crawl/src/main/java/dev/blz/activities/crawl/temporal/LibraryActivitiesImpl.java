package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.plan.PlanEditor;
import dev.blz.activities.crawl.plan.Planner;
import dev.blz.activities.crawl.publish.Assembler;
import dev.blz.activities.crawl.publish.Importer;
import dev.blz.activities.crawl.publish.JobEmbedder;
import dev.blz.activities.crawl.publish.PartialIndexer;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.crawl.sync.KnownPageChecker;
import dev.blz.library.jobs.Plan;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.LibraryActivities;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.PlanChanges;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.ApplicationFailure;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The long steps of a job, which heartbeat and run one at a time. */
public record LibraryActivitiesImpl(
    ActivityRunner runner,
    Jobs jobs,
    Crawls crawls,
    LibraryWriter writer,
    Planner planner,
    PartialIndexer indexer,
    Assembler assembler,
    Clock clock)
    implements LibraryActivities {
  private static final int MAX_GROUPS_SHOWN = 20;

  private interface Step<T> {
    T run(Job job) throws InterruptedException;
  }

  @Override
  public PlanOutline survey(String jobId) {
    return step(jobId, true, job -> outline(job, planner.plan(job)));
  }

  @Override
  public PlanOutline changePlan(String jobId, PlanChanges changes) {
    return step(
        jobId, true, job -> outline(job, new PlanEditor(planner, crawls).change(job, changes)));
  }

  @Override
  public void read(String jobId) {
    step(
        jobId,
        true,
        job -> {
          Importer.importAll(requireDiskSpace(job), writer);
          return true;
        });
  }

  @Override
  public boolean checkKnownPages(String jobId) {
    return step(jobId, true, job -> newChecker(requireDiskSpace(job)).checkSome());
  }

  private KnownPageChecker newChecker(Job job) {
    SourceNotes notes = new SourceNotes(writer.library(), job.alias());
    return new KnownPageChecker(crawls.of(job), notes, clock);
  }

  @Override
  public void commit(String jobId) {
    step(
        jobId,
        false,
        job -> {
          if (DiskSpace.obstacle(job).isEmpty()) {
            indexer.commit(crawls.of(job));
          }
          return true;
        });
  }

  @Override
  public @Nullable Obstacle probe(String jobId) {
    Step<Optional<Obstacle>> probe =
        job -> job.work() == Work.SCRAPE ? crawls.of(job).gate().probe() : DiskSpace.obstacle(job);
    return step(jobId, true, probe).orElse(null);
  }

  @Override
  public boolean assemble(String jobId) {
    return step(
        jobId,
        false,
        job -> {
          assembler.assemble(requireDiskSpace(job));
          return JobEmbedder.isWanted(job);
        });
  }

  @Override
  public void assemblePartial(String jobId) {
    step(
        jobId,
        false,
        job -> {
          assembler.assemblePartial(job);
          return true;
        });
  }

  @Override
  public boolean embed(String jobId) {
    return step(jobId, false, job -> JobEmbedder.embedSome(requireDiskSpace(job), writer));
  }

  /** An attempt that Temporal has given up on may still be running, so its retry waits for it. */
  private <T> T step(String jobId, boolean interruptible, Step<T> step) {
    return runner.callWithHeartbeat(
        interruptible,
        () -> {
          Job job = jobs.get(jobId);
          job.stepLock().lockInterruptibly();
          try {
            return step.run(job);
          } finally {
            job.stepLock().unlock();
          }
        });
  }

  private static Job requireDiskSpace(Job job) {
    Optional<Obstacle> full = DiskSpace.obstacle(job);
    if (full.isPresent()) {
      throw ApplicationFailure.newNonRetryableFailure(full.get().reason(), Obstacle.FAILURE_TYPE);
    }
    return job;
  }

  private static PlanOutline outline(Job job, Plan plan) {
    String head =
        "Plan: strategy `%s` for %s"
            .formatted(ValueSyntax.nameOf(plan.strategy()), job.report().url());
    if (!plan.scrapes()) {
      return new PlanOutline(head, false);
    }
    String groups =
        plan.groups().stream()
            .limit(MAX_GROUPS_SHOWN)
            .map(
                group ->
                    "\n- %s: %d, %s"
                        .formatted(group.label(), group.count(), group.kept() ? "kept" : "skipped"))
            .collect(Collectors.joining());
    return new PlanOutline(
        head + ", " + plan.estimatedPages() + " pages known at the start\n" + groups,
        !job.isSync() && !job.spec().consent().approved());
  }
}
