package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.store.Source;
import java.util.List;
import java.util.Optional;
import okhttp3.HttpUrl;

/** Opens jobs, and decides what becomes of the jobs and the source that are in their way. */
final class JobOpener {
  private final Workshop workshop;
  private final JobWorkflows runs;
  private final JobSignaller helm;
  private final Schedules schedules;
  private final boolean forgetsRuns;

  /** With {@code forgetsRuns}, the engine lives only as long as one command. */
  JobOpener(
      Workshop workshop,
      JobWorkflows runs,
      JobSignaller helm,
      Schedules schedules,
      boolean forgetsRuns) {
    this.workshop = workshop;
    this.runs = runs;
    this.helm = helm;
    this.schedules = schedules;
    this.forgetsRuns = forgetsRuns;
  }

  synchronized Job crawl(JobSpec order, boolean replace) {
    if (order.schedule() != null) {
      schedules.validate(order.schedule());
    }
    Optional<Job> interrupted = forgetsRuns ? sameUnfinishedJob(order) : Optional.empty();
    if (interrupted.isPresent()) {
      helm.resume(interrupted.get(), order.environment(), order.consent().maxCredits());
      return interrupted.get();
    }
    for (Job earlier : openJobsOf(order.alias())) {
      JobStatus status = earlier.report().status();
      boolean askedAgain =
          status == JobStatus.AWAITING_APPROVAL
              && earlier.order().recipe().origin().equals(order.recipe().origin());
      if (askedAgain
          || (replace && (status == JobStatus.AWAITING_APPROVAL || status == JobStatus.PAUSED))) {
        helm.cancel(earlier, status == JobStatus.AWAITING_APPROVAL);
      } else if (!replace) {
        throw taken(
            order.alias(),
            "job " + earlier.id() + ", which is " + status.label().replace('_', ' '),
            "follow that job with `blz crawl --resume " + earlier.id() + "`");
      }
    }
    if (!replace) {
      requireFreeAlias(order);
    }
    return open(order);
  }

  synchronized Job sync(String alias, JobControl.SyncRequest request, List<String> pages) {
    return open(syncOrder(alias, request).withMorePriority(pages));
  }

  /** A sync that has not yet looked at the site serves every push that comes before it does. */
  synchronized Job push(String alias, JobControl.SyncRequest request) {
    JobSpec order = syncOrder(alias, request);
    return openJobsOf(order.alias()).stream()
        .filter(
            job ->
                request.headers().isEmpty()
                    && job.order().sync() == request.mode()
                    && job.order().consent().equals(request.consent())
                    && job.report().status() == JobStatus.PENDING
                    && job.report().plan() == null)
        .findFirst()
        .orElseGet(() -> open(order));
  }

  /** The job of a workflow that a schedule has started; none beside another job of the source. */
  synchronized Optional<Job> scheduled(
      String alias, String workflowId, JobControl.SyncRequest request) {
    List<Job> open = openJobsOf(alias);
    if (!open.isEmpty() || workshop.library().find(alias).isEmpty()) {
      return open.stream().filter(job -> job.workflowId().equals(workflowId)).findFirst();
    }
    Job job = workshop.jobs().create(syncOrder(alias, request), workflowId);
    runs.showUiUrl(job);
    return Optional.of(job);
  }

  List<Job> openJobsOf(String alias) {
    return workshop.jobs().open().stream().filter(job -> job.alias().equals(alias)).toList();
  }

  private JobSpec syncOrder(String alias, JobControl.SyncRequest request) {
    String name = Alias.spelling(alias);
    Optional<Recipe> ofFirstCrawl =
        workshop.library().find(name).isPresent()
            ? Optional.empty()
            : openJobsOf(name).stream().findFirst().map(job -> job.order().recipe());
    Recipe recipe = ofFirstCrawl.orElseGet(() -> workshop.library().get(alias).facts().recipe());
    return JobSpec.crawl(
            name,
            recipe,
            new SiteAccess(recipe.origin().location(), request.headers(), true),
            request.environment(),
            request.consent())
        .asSync(request.mode());
  }

  synchronized Job open(JobSpec order) {
    Job job = workshop.jobs().create(order, null);
    try {
      runs.start(job);
      return job;
    } catch (RuntimeException e) {
      workshop.jobs().delete(job);
      throw e;
    }
  }

  private Optional<Job> sameUnfinishedJob(JobSpec order) {
    return workshop.jobs().store().of(order.alias()).stream()
        .filter(
            report ->
                report.status() == JobStatus.PAUSED
                    || (report.status() == JobStatus.FAILED && report.canResume()))
        .flatMap(report -> workshop.jobs().find(report.jobId()).stream())
        .filter(
            job ->
                job.order().kind() == JobKind.CRAWL
                    && job.order().recipe().equals(order.recipe())
                    && job.order().access().equals(order.access()))
        .findFirst();
  }

  /** A source that is only the index of the same site is there to be given content. */
  private void requireFreeAlias(JobSpec order) {
    Optional<Source> source = workshop.library().find(order.alias());
    if (source.isPresent()) {
      Origin origin = source.get().facts().recipe().origin();
      boolean addsContent =
          source.get().revision() == 0
              && !order.indexOnly()
              && sameSite(origin, order.recipe().origin());
      if (!addsContent) {
        throw taken(
            order.alias(), origin.target(), "update it with `blz sync " + order.alias() + "`");
      }
    }
  }

  private static boolean sameSite(Origin one, Origin other) {
    HttpUrl first = HttpUrl.parse(one.location());
    HttpUrl second = HttpUrl.parse(other.location());
    return first != null && second != null && first.host().equals(second.host());
  }

  private static BlzException taken(String alias, String by, String orElse) {
    return new BlzException(
        ErrorCode.ALIAS_TAKEN,
        "The alias '" + alias + "' is taken by " + by + ".",
        "Choose another (on `blz crawl` with --alias), replace it with --force, or "
            + orElse
            + ".");
  }
}
