package dev.blz.cli.commands.jobs;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.walk.Planner;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.jobs.Plan;

/** Shows the plan of an order without a worker, a job or any change to the library. */
final class DryRun {
  record Preview(String alias, String url, boolean dryRun, Plan plan) {}

  private DryRun() {}

  static int show(JobSpec order, Invocation invocation, FormatOptions format) {
    Plan plan = Planner.preview(order, invocation.settings());
    format.print(
        new Preview(order.alias(), order.recipe().origin().target(), true, plan),
        () -> new PlanText(invocation.out(), invocation.style()).print(order.alias(), plan));
    return 0;
  }
}
