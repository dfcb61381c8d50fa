package dev.blz.cli.commands.agents;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Prompt;
import dev.blz.cli.mcp.Skill;
import dev.blz.cli.services.TerminalText;
import dev.blz.cli.services.UsageErrors;
import dev.blz.cli.services.setup.AgentSetup;
import dev.blz.cli.services.setup.CodingAgent;
import dev.blz.cli.services.setup.FileChange;
import dev.blz.cli.services.setup.ServerCommand;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Listing;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Connect your coding agents to blz: add its MCP server and its skill to each.",
    footer = {
      "",
      "It shows what it would write, and asks first. `blz setup --undo` takes it all out again."
    })
public final class SetupCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--agent",
      paramLabel = "NAME",
      split = ",",
      description = CodingAgent.NAMES + " (default: those that are installed).")
  private List<String> agents = new ArrayList<>();

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  private boolean yes;

  @Option(names = "--dry-run", description = "Only show what would be written.")
  private boolean dryRun;

  @Option(names = "--undo", description = "Remove what setup adds.")
  private boolean undo;

  @Option(names = "--force", description = "Replace an entry or a skill for blz that differs.")
  private boolean force;

  @Option(names = "--no-project", description = "Leave the current project's AGENTS.md alone.")
  private boolean noProject;

  @Mixin private FormatOptions format;

  record Outcome(boolean applied, List<FileChange.Summary> changes) {}

  SetupCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (undo && force) {
      throw UsageErrors.of("--force has no effect with --undo.", "Leave it out.");
    }
    List<FileChange> changes = plan();
    List<FileChange.Summary> planned = changes.stream().map(FileChange::preview).toList();
    if (dryRun || planned.stream().noneMatch(FileChange.Summary::writes)) {
      return report(new Outcome(false, planned));
    }
    if (!yes && !invocation.terminal().isInteractive()) {
      report(new Outcome(false, planned));
      invocation.note("Nothing was written. Run it again with --yes to make these changes.");
      return ErrorCode.NEEDS_CONSENT.exitCode();
    }
    if (!yes) {
      print(new Outcome(false, planned), invocation.err());
      if (!new Prompt(invocation).confirm("Make these changes?")) {
        invocation.note("Nothing was written.");
        return ErrorCode.FAILED.exitCode();
      }
    }
    int exitCode = report(new Outcome(true, changes.stream().map(FileChange::apply).toList()));
    invocation.note("Restart an agent that is running, so that it sees the change.");
    return exitCode;
  }

  private List<FileChange> plan() {
    Map<String, String> environment = invocation.environment();
    AgentSetup setup =
        new AgentSetup(
            environment,
            undo ? FileChange.Goal.REMOVE : force ? FileChange.Goal.REPLACE : FileChange.Goal.ADD);
    String launcher = System.getProperty("blz.launcher");
    ServerCommand server =
        ServerCommand.of(
            launcher == null ? null : Path.of(launcher), invocation.home(), environment);
    List<FileChange> changes = new ArrayList<>();
    for (CodingAgent agent : CodingAgent.select(agents, environment)) {
      changes.addAll(setup.forAgent(agent, server, Skill.FILE, Skill.text()));
    }
    if (changes.isEmpty() && !undo) {
      throw new BlzException(
          ErrorCode.NOT_FOUND,
          "No coding agent was found in your home folder.",
          "Name one with --agent: " + CodingAgent.NAMES + ".");
    }
    if (!noProject) {
      Predicate<String> used = invocation.project().searchedByDefault();
      List<Listing> sources =
          new Catalog(invocation.library(), Clock.systemUTC())
              .list().stream().filter(source -> used.test(source.alias())).toList();
      setup.forProject(invocation.workingDirectory(), sources).ifPresent(changes::add);
    }
    return changes;
  }

  /** Prints the outcome, and returns the exit code, which tells of a skipped file. */
  private int report(Outcome outcome) {
    format.print(outcome, () -> print(outcome, invocation.out()));
    boolean skipped =
        outcome.changes().stream().anyMatch(change -> change.action() == FileChange.Action.SKIP);
    return skipped && !dryRun ? ErrorCode.FAILED.exitCode() : 0;
  }

  private void print(Outcome outcome, PrintWriter out) {
    boolean done = outcome.applied();
    for (FileChange.Summary change : outcome.changes()) {
      String action =
          switch (change.action()) {
            case ADD -> done ? "added to" : "would add to";
            case UPDATE -> done ? "updated" : "would update";
            case REMOVE -> done ? "removed from" : "would remove from";
            case NONE -> "nothing to change in";
            case SKIP -> "skipped";
          };
      String reason = change.action() == FileChange.Action.SKIP ? ": " + change.detail() : "";
      out.println(TerminalText.line(change.owner() + ": " + action + " " + change.file() + reason));
      if (!done && change.writes()) {
        change.detail().lines().forEach(line -> out.println(("    " + line).stripTrailing()));
      }
    }
    out.flush();
  }
}
