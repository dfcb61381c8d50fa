package dev.blz.cli.mcp.tools;

import dev.blz.cli.services.deps.DepsJob;
import dev.blz.cli.services.deps.DepsPlanner;
import dev.blz.cli.services.deps.DepsReport;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The action {@code deps} of the tool {@code blz}, which adds the docs of the client's project. */
record DepsAction(Library library, ClientFolders folders) {
  /** With {@code dryRun} it only plans. What failed and what is left come first in the list. */
  ToolResult run(
      DepsPlanner.Request request,
      boolean dryRun,
      @Nullable Integer offset,
      TokenBudget budget,
      WorkerCall call) {
    Settings settings = call.session.settings();
    DepsPlanner.Planned planned =
        new DepsPlanner(library, settings).plan(folders.project(library, settings), request);
    DepsReport report =
        dryRun
            ? planned.report()
            : new DepsJob(call.session, library, planned).await(any -> call.isOverdue());
    boolean unfinished = !dryRun && !report.with(DepsReport.Status.PENDING).isEmpty();
    String message =
        report.summary()
            + (unfinished
                ? " The job goes on, and what is added can be searched. Call deps again to see the rest."
                : "");
    List<DepsReport.Item> items =
        Stream.of(
                DepsReport.Status.FAILED,
                DepsReport.Status.PENDING,
                DepsReport.Status.ADDED,
                DepsReport.Status.UNCHANGED)
            .flatMap(status -> report.with(status).stream())
            .toList();
    return budget.page(
        items,
        offset,
        page ->
            new ToolResult(SourcesTool.Action.DEPS, message)
                .withAll(report)
                .with("dependencies", page));
  }
}
