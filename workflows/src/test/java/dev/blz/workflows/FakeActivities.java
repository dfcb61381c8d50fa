package dev.blz.workflows;

import dev.blz.workflows.contract.CoordinationActivities;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LibraryActivities;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.PlanChanges;
import dev.blz.workflows.contract.QueueWorkflow;
import dev.blz.workflows.contract.ScrapeActivities;
import dev.blz.workflows.contract.Work;
import io.temporal.activity.Activity;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import io.temporal.client.WorkflowClient;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** Every activity, working on {@link FakeJob}s. The queue behind them is the real workflow. */
final class FakeActivities
    implements LedgerActivities, LibraryActivities, ScrapeActivities, CoordinationActivities {
  static final Obstacle BUDGET_SPENT = new Obstacle("The budget is spent.", false);
  static final Obstacle SITE_DOWN = new Obstacle("The site is down.", true);

  final Map<String, FakeJob> jobs = new ConcurrentHashMap<>();
  final List<String> scheduledSyncRequests = new CopyOnWriteArrayList<>();

  /** The ids of the jobs in the order in which they first had a slot. */
  final List<String> preparedJobs = new CopyOnWriteArrayList<>();

  volatile int maxActiveJobs = 1;
  volatile boolean losesTickets;

  private final WorkflowClient client;

  FakeActivities(WorkflowClient client) {
    this.client = client;
  }

  /** Returns the job that the test has made with the workflow's id, if there is one. */
  @Override
  public String openScheduledSync(String alias, String workflowId) {
    scheduledSyncRequests.add(alias);
    return jobs.containsKey(workflowId) ? workflowId : null;
  }

  @Override
  public Work prepare(String jobId) {
    preparedJobs.add(jobId);
    return call(jobId, "prepare").work;
  }

  @Override
  public Batch claim(String jobId, List<String> inFlight) {
    FakeJob job = call(jobId, "claim");
    Set<String> left = new LinkedHashSet<>(job.priority);
    left.addAll(job.pages);
    left.removeAll(job.scraped);
    left.removeAll(job.givenUp.keySet());
    left.removeAll(inFlight);
    boolean finished = left.isEmpty();
    Obstacle obstacle = finished ? null : obstacle(job);
    int room =
        obstacle == null && job.retryAfter.isZero() ? job.scrapesAtOnce - inFlight.size() : 0;
    boolean hasUnindexed = job.commitsWhileScraping && job.scraped.size() > job.committed.size();
    return new Batch(
        left.stream().limit(room).toList(),
        finished,
        obstacle,
        job.retryAfter.toMillis(),
        !finished && hasUnindexed,
        job.scraped.size() + " pages crawled",
        job.snapshot());
  }

  @Override
  public void prioritize(String jobId, List<String> paths) {
    call(jobId, "prioritize " + paths).priority.addAll(paths);
  }

  @Override
  public void holdBack(String jobId) {
    FakeJob job = call(jobId, "holdBack");
    String throttledPage = job.throttledPage;
    if (throttledPage != null) {
      job.unblock("scrape " + throttledPage);
    }
  }

  @Override
  public void giveUp(String jobId, String url, String error) {
    call(jobId, "giveUp " + url).givenUp.put(url, error);
  }

  @Override
  public JobSnapshot announce(String jobId, Phase phase, String reason, long retryMillis) {
    if (phase == Phase.PAUSED) {
      jobs.get(jobId).pauses.add(new FakeJob.Pause(reason, retryMillis));
    }
    FakeJob job = jobs.get(jobId);
    job.status = phase.name().toLowerCase(Locale.ROOT);
    return call(jobId, "announce " + phase).snapshot();
  }

  @Override
  public JobSnapshot end(String jobId, Ending ending) {
    FakeJob job = call(jobId, "end");
    job.ending = ending;
    job.status = ending.outcome().name().toLowerCase(Locale.ROOT);
    return job.snapshot();
  }

  @Override
  public JobSnapshot describe(String jobId) {
    return jobs.get(jobId).snapshot();
  }

  @Override
  public void recordApproval(String jobId) {
    call(jobId, "recordApproval");
  }

  @Override
  public void setCreditCap(String jobId, int maxCredits) {
    call(jobId, "setCreditCap").budget = maxCredits;
  }

  @Override
  public JobWorkflow.PriorityAnswer acceptPriority(String jobId, List<String> paths) {
    FakeJob job = call(jobId, "acceptPriority");
    Map<Boolean, List<String>> crawled =
        paths.stream().collect(Collectors.partitioningBy(job.scraped::contains));
    return new JobWorkflow.PriorityAnswer(crawled.get(false), crawled.get(true));
  }

  @Override
  public PlanOutline changePlan(String jobId, PlanChanges changes) {
    FakeJob job = call(jobId, "changePlan");
    job.pages = job.pages.subList(0, changes.limit());
    return new PlanOutline(job.pages.size() + " pages", true);
  }

  @Override
  public void requestCancellation() {
    client
        .newUntypedWorkflowStub(Activity.getExecutionContext().getInfo().getWorkflowId())
        .cancel();
  }

  @Override
  public PlanOutline survey(String jobId) {
    return new PlanOutline("The plan", call(jobId, "survey").needsApproval);
  }

  @Override
  public void read(String jobId) {
    FakeJob job = call(jobId, "read");
    job.scraped.addAll(job.pages);
  }

  @Override
  public boolean checkKnownPages(String jobId) {
    FakeJob job = call(jobId, "checkKnownPages");
    return job.count("checkKnownPages") < job.knownPageBatches;
  }

  @Override
  public void commit(String jobId) {
    FakeJob job = call(jobId, "commit");
    job.committed = List.copyOf(job.scraped);
  }

  @Override
  public Obstacle probe(String jobId) {
    return obstacle(call(jobId, "probe"));
  }

  @Override
  public boolean assemble(String jobId) {
    FakeJob job = call(jobId, "assemble");
    job.published = List.copyOf(job.scraped);
    return job.embeddingBatches > 0;
  }

  @Override
  public void assemblePartial(String jobId) {
    FakeJob job = call(jobId, "assemblePartial");
    job.published = List.copyOf(job.scraped);
  }

  @Override
  public boolean embed(String jobId) {
    FakeJob job = call(jobId, "embed");
    return job.count("embed") < job.embeddingBatches;
  }

  @Override
  public String scrape(String jobId, String url) {
    FakeJob job = call(jobId, "scrape " + url);
    if (url.equals(job.throttledPage)) {
      job.throttledPage = null;
    } else {
      job.scraped.add(url);
    }
    return "stored";
  }

  @Override
  public void tellQueue(String jobId, int turn, QueueWorkflow.Wish wish) {
    var ticket = new QueueWorkflow.Ticket(jobId, jobs.get(jobId).alias, turn, wish, maxActiveJobs);
    if (!losesTickets) {
      client
          .newUntypedWorkflowStub(
              "QueueWorkflow", WorkflowTestBase.options(WorkflowTestBase.QUEUE_ID))
          .signalWithStart("update", new Object[] {ticket}, new Object[] {List.of()});
    }
    // This is logged last, so that a test that sees the call knows that the queue has the ticket.
    call(jobId, "tellQueue " + wish);
  }

  @Override
  public List<String> findEnded(List<String> workflowIds) {
    return workflowIds.stream().filter(id -> !isRunning(id)).toList();
  }

  @Override
  public void applySchedule(String alias) {
    call(Activity.getExecutionContext().getInfo().getWorkflowId(), "applySchedule " + alias);
  }

  private boolean isRunning(String workflowId) {
    WorkflowExecutionStatus status =
        client.newUntypedWorkflowStub(workflowId).describe().getStatus();
    return status == WorkflowExecutionStatus.WORKFLOW_EXECUTION_STATUS_RUNNING
        || status == WorkflowExecutionStatus.WORKFLOW_EXECUTION_STATUS_CONTINUED_AS_NEW;
  }

  private static Obstacle obstacle(FakeJob job) {
    if (job.scraped.size() >= job.budget) {
      return BUDGET_SPENT;
    }
    return job.count("probe") < job.probesUntilSiteIsUp ? SITE_DOWN : null;
  }

  private FakeJob call(String jobId, String call) {
    FakeJob job = jobs.get(jobId);
    job.onCall(call);
    return job;
  }
}
