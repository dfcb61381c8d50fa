package dev.blz.activities.crawl.job;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.embedding.SourceEmbedder;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobReporter;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Strategy;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.Work;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One job in the library's worker. Everything that a restart needs is on disk at any moment. */
public final class Job {
  public static final String WORKFLOW_FILE = "workflow.json";
  static final String SPEC_FILE = "order.json";

  private final JobReporter reporter;
  private final Path workFolder;
  private final Home home;
  private final JobFile<JobSpec> spec;
  private final JobFile<String> workflowId;
  private final JobFile<Survey> survey;
  private final JobFile<SourceBaseline> baseline;
  private final Lock stepLock = new ReentrantLock();
  private @Nullable Settings settings;
  private @Nullable SiteClients clients;
  private @Nullable SourceEmbedder embedding;

  Job(JobReporter reporter, Path workFolder, Home home) {
    this.reporter = reporter;
    this.workFolder = workFolder;
    this.home = home;
    spec = file(SPEC_FILE, JobSpec.class);
    workflowId = file(WORKFLOW_FILE, String.class);
    survey = file("survey.json", Survey.class);
    baseline = file("takeover.json", SourceBaseline.class);
  }

  public String id() {
    return report().jobId();
  }

  public String alias() {
    return report().alias();
  }

  public JobReport report() {
    return reporter.report();
  }

  public JobReporter reporter() {
    return reporter;
  }

  public boolean isOpen() {
    return report().status().isOpen();
  }

  public JobSpec spec() {
    return spec.get();
  }

  public JobFile<JobSpec> specFile() {
    return spec;
  }

  public boolean isSync() {
    return spec().sync() != null;
  }

  /** Whether the job is a sync that only looks for changes, and stores nothing. */
  public boolean isCheck() {
    return spec().sync() == SyncMode.CHECK;
  }

  /** The job's own id, unless a schedule started its workflow. */
  public String workflowId() {
    return workflowId.find().orElse(id());
  }

  /** Whether a schedule started the job, whose workflow then has the schedule's id. */
  public boolean isScheduled() {
    return !workflowId().startsWith(id());
  }

  public void saveWorkflowId(String id) {
    workflowId.save(id);
  }

  /** What discovery found on the site. A job that reads files has no survey. */
  public JobFile<Survey> survey() {
    return survey;
  }

  /** Absent until the job has taken its source over. */
  public JobFile<SourceBaseline> baseline() {
    return baseline;
  }

  /** Holds every file but the report, and is deleted when the job can no longer be resumed. */
  public Path workFolder() {
    return workFolder;
  }

  /** The first working file that cannot be read, as after a power cut. */
  public Optional<Path> damagedFile() {
    return OptionalFiles.list(workFolder).stream()
        .filter(file -> file.toString().endsWith(".json") && Json.isDamaged(file))
        .findFirst();
  }

  public <T> JobFile<T> file(String name, Class<T> type) {
    return new JobFile<>(workFolder.resolve(name), type);
  }

  /** How the job gets its pages, which follows from its spec and its survey. */
  public Work work() {
    if (spec().indexOnly()) {
      return Work.NONE;
    }
    return survey.find().filter(site -> site.strategy() != Strategy.FULL).isPresent()
        ? Work.SCRAPE
        : Work.READ;
  }

  /** Held by whichever long step is working on the job. */
  public Lock stepLock() {
    return stepLock;
  }

  /** The settings as the job's caller sees them, which may differ from the worker's. */
  public synchronized Settings settings() {
    if (settings == null) {
      settings = Settings.load(home, spec().environment());
    }
    return settings;
  }

  public synchronized SiteClients clients() {
    if (clients == null) {
      clients = spec().openClients(settings());
    }
    return clients;
  }

  public synchronized SourceEmbedder embedding(LibraryWriter writer) {
    if (embedding == null) {
      embedding = new SourceEmbedder(settings(), writer);
    }
    return embedding;
  }

  /** Closes the connections and the browser, which fails the requests in flight. */
  synchronized void closeClients() {
    if (clients != null) {
      clients.close();
      clients = null;
    }
  }

  /** Closes the clients and the model. Their next use reads the settings again. */
  public synchronized void releaseResources() {
    closeClients();
    if (embedding != null) {
      embedding.close();
      embedding = null;
    }
    settings = null;
  }
}
