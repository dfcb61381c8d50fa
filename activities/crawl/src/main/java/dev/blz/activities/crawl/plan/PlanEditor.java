package dev.blz.activities.crawl.plan;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.Plan;
import dev.blz.library.source.Selection;
import dev.blz.workflows.contract.PlanChanges;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Changes the plan of a job that awaits approval. */
public record PlanEditor(Planner planner, Crawls crawls) {
  /** Leaves the job as it was if the new plan is refused. */
  public Plan change(Job job, PlanChanges changes) {
    var unused = planner.plan(job);
    JobSpec before = job.spec();
    try {
      job.specFile()
          .save(
              before
                  .withSelection(apply(changes, before.recipe().selection()))
                  .withCreditCap(changes.maxCredits())
                  .withIndexOnly(before.indexOnly() || changes.indexOnly()));
      return planner.replan(job);
    } catch (BlzException refused) {
      job.specFile().save(before);
      crawls.unload(job);
      throw refused;
    }
  }

  private static Selection apply(PlanChanges changes, Selection before) {
    Map<String, Boolean> groups = new HashMap<>(before.groups());
    groups.putAll(changes.groups());
    return new Selection(
        union(before.include(), changes.include()),
        union(before.exclude(), changes.exclude()),
        groups,
        requireNonNullElse(changes.limit(), before.limit()),
        before.depth(),
        requireNonNullElse(changes.expand(), before.expand()));
  }

  private static List<String> union(List<String> some, List<String> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }
}
