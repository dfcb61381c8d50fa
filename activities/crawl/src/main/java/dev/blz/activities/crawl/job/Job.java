package dev.blz.activities.crawl.job;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.embedding.Embedding;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.jobs.SkippedUrl;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Strategy;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.Work;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One job in the library's worker. All that matters of it is on disk at any moment. */
public final class Job {
  private final String id;
  private final JobStore store;
  private final Home home;
  private final Clock clock;
  private final JobFile<JobSpec> order;
  private final JobFile<String> workflowId;
  private final JobFile<Survey> survey;
  private final JobFile<SourceBaseline> takeover;
  private final Object tools = new Object();
  private final java.util.concurrent.locks.Lock stepLock =
      new java.util.concurrent.locks.ReentrantLock();
  private volatile JobReport report;
  private @Nullable Settings settings;
  private @Nullable SiteClients toolkit;
  private @Nullable Embedding embedding;

  Job(JobReport report, JobStore store, Home home, Clock clock) {
    this.id = report.jobId();
    this.report = report;
    this.store = store;
    this.home = home;
    this.clock = clock;
    order = file("order.json", JobSpec.class);
    workflowId = file("workflow.json", String.class);
    survey = file("survey.json", Survey.class);
    takeover = file("takeover.json", SourceBaseline.class);
  }

  public String id() {
    return id;
  }

  public String alias() {
    return report.alias();
  }

  public JobSpec order() {
    return order.get();
  }

  public JobFile<JobSpec> orderFile() {
    return order;
  }

  /** The job's own id, unless a schedule started its workflow. */
  public String workflowId() {
    return workflowId.find().orElse(id);
  }

  JobFile<String> workflowIdFile() {
    return workflowId;
  }

  /** What the look at a site found; a job that reads files has none. */
  public JobFile<Survey> survey() {
    return survey;
  }

  public JobFile<SourceBaseline> takeover() {
    return takeover;
  }

  /** Holds all but the report, and is deleted when the job can no longer be resumed. */
  public Path workFolder() {
    return store.folder(id).resolve("work");
  }

  public <T> JobFile<T> file(String name, Class<T> type) {
    return new JobFile<>(workFolder().resolve(name), type);
  }

  public JobReport report() {
    return report;
  }

  /**
   * Changes the report. A change of status survives a power cut; progress can be worked out again.
   */
  public synchronized void edit(Consumer<JobReport.Draft> change) {
    JobReport next = report.edited(change);
    if (!next.equals(report)) {
      next = next.edited(draft -> draft.updatedAt = clock.instant());
      store.save(next, next.status() != report.status());
      report = next;
    }
  }

  public void saveSkipped(List<SkippedUrl> skipped) {
    store.saveSkipped(id, skipped);
  }

  /** As the job's caller had them. */
  public Settings settings() {
    synchronized (tools) {
      if (settings == null) {
        settings = Settings.load(home, order().environment());
      }
      return settings;
    }
  }

  public SiteClients toolkit() {
    synchronized (tools) {
      if (toolkit == null) {
        toolkit = order().toolkit(settings());
      }
      return toolkit;
    }
  }

  public Embedding embedding(LibraryWriter writer) {
    synchronized (tools) {
      if (embedding == null) {
        embedding = new Embedding(settings(), writer);
      }
      return embedding;
    }
  }

  /** Closes connections, browsers and models; their next use reads the settings again. */
  public void releaseTools() {
    synchronized (tools) {
      if (toolkit != null) {
        toolkit.close();
      }
      if (embedding != null) {
        embedding.close();
      }
      toolkit = null;
      embedding = null;
      settings = null;
    }
  }

  /** What the job does in its slot, which follows from its order and its survey. */
  public Work work() {
    if (order().indexOnly()) {
      return Work.NONE;
    }
    return survey.find().filter(site -> site.strategy() != Strategy.FULL).isPresent()
        ? Work.SCRAPE
        : Work.READ;
  }

  /** Held by whichever long step is working on the job. */
  public java.util.concurrent.locks.Lock stepLock() {
    return stepLock;
  }
}
