package dev.blz.library.jobs;

import static dev.blz.library.error.NextStep.Action.LIST_JOBS;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs of a library: a folder each, with its report. Only the library's worker writes. */
public final class JobStore {
  private static final Pattern JOB_ID = Pattern.compile("blz_[a-z0-9]{1,32}");

  private final Path jobs;

  /** The reports by id, if this store is the only one that writes them. */
  private @Nullable Map<String, JobReport> written;

  public JobStore(Path libraryFolder) {
    jobs = libraryFolder.resolve("jobs");
  }

  /**
   * A store for the library's worker, which lists the jobs often and need not read them each time.
   */
  public static JobStore forWriting(Path libraryFolder) {
    JobStore store = new JobStore(libraryFolder);
    store.written =
        store.list().stream()
            .collect(
                Collectors.toConcurrentMap(JobReport::jobId, report -> report, (one, same) -> one));
    return store;
  }

  /**
   * Every job, oldest first. One whose report is damaged is left out until a worker restores it.
   */
  public List<JobReport> list() {
    if (!Files.isDirectory(jobs)) {
      return List.of();
    }
    Stream<JobReport> reports =
        written != null
            ? written.values().stream()
            : ids().flatMap(id -> Json.readIfSound(reportFile(id), JobReport.class).stream());
    return reports
        .sorted(Comparator.comparing(JobReport::createdAt).thenComparing(JobReport::jobId))
        .toList();
  }

  /** The report files that cannot be read, by the id of their job. */
  public Map<String, Path> damagedReports() {
    return ids()
        .filter(id -> Json.isDamaged(reportFile(id)))
        .collect(Collectors.toMap(id -> id, this::reportFile, (one, same) -> one, TreeMap::new));
  }

  private Stream<String> ids() {
    return OptionalFiles.list(jobs).stream()
        .map(folder -> folder.getFileName().toString())
        .filter(JOB_ID.asMatchPredicate());
  }

  /** The jobs of one source, oldest first. */
  public List<JobReport> of(String alias) {
    return list().stream().filter(job -> job.alias().equals(alias)).toList();
  }

  public Optional<JobReport> find(String jobId) {
    if (written != null) {
      return Optional.ofNullable(written.get(jobId));
    }
    return JOB_ID.matcher(jobId).matches()
        ? Json.read(reportFile(jobId), JobReport.class)
        : Optional.empty();
  }

  /** The oldest unfinished job of a source, which is the one that may write it. */
  public Optional<JobReport> openJobFor(String alias) {
    return of(alias).stream().filter(job -> job.status().isOpen()).findFirst();
  }

  /** Refuses a change to a source that a job may be writing. */
  public void requireNoOpenJob(String alias) {
    JobReport job = openJobFor(alias).orElse(null);
    if (job != null) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Job " + job.jobId() + " of '" + alias + "' is still open, so nothing was changed.",
          "Wait for it with `blz crawl --wait %s`, or end it with --cancel."
              .formatted(job.jobId()));
    }
  }

  /** The job with this id, or the latest job of the source with this alias. */
  public JobReport get(String idOrAlias) {
    String message = "There is no job '" + idOrAlias + "'.";
    return find(idOrAlias)
        .or(() -> of(idOrAlias.toLowerCase(Locale.ROOT)).stream().reduce((earlier, later) -> later))
        .orElseThrow(
            () ->
                BlzException.withSteps(
                    ErrorCode.NOT_FOUND, message, "%s lists them.", LIST_JOBS.step()));
  }

  /** Saves a report; with {@code durable}, so that it also survives a power cut. */
  public void save(JobReport report, boolean durable) {
    if (durable) {
      Json.write(reportFile(report.jobId()), report);
    } else {
      AtomicFiles.replaceUnsynced(reportFile(report.jobId()), Json.bytes(report));
    }
    if (written != null) {
      written.put(report.jobId(), report);
    }
  }

  public List<SkippedUrl> skipped(String jobId) {
    return Json.readIfSound(skippedFile(jobId), SkippedUrl[].class).map(List::of).orElse(List.of());
  }

  public void saveSkipped(String jobId, List<SkippedUrl> skipped) {
    AtomicFiles.replaceUnsynced(skippedFile(jobId), Json.bytes(skipped));
  }

  /** Where a job keeps its report and its working files. */
  public Path folder(String jobId) {
    if (!JOB_ID.matcher(jobId).matches()) {
      throw new IllegalArgumentException("Not a job id: " + jobId);
    }
    return jobs.resolve(jobId);
  }

  public void delete(String jobId) {
    // The report is deleted first, so that a folder that a crash leaves behind is not a job.
    AtomicFiles.deleteTree(reportFile(jobId));
    if (written != null) {
      written.remove(jobId);
    }
    AtomicFiles.deleteTree(folder(jobId));
  }

  private Path reportFile(String jobId) {
    return folder(jobId).resolve("report.json");
  }

  private Path skippedFile(String jobId) {
    return folder(jobId).resolve("skipped.json");
  }
}
