package dev.blz.cli.commands.agents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.mcp.Skill;
import dev.blz.cli.services.UsageErrors;
import dev.blz.cli.services.setup.CodingAgent;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the /crawl skill for coding agents.",
    subcommands = SkillCommand.Install.class)
public final class SkillCommand implements Runnable {
  private final Invocation invocation;

  SkillCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    invocation.out().print(Skill.text());
  }

  @Command(name = "install", description = "Put the skill where agents look for it.")
  static final class Install implements Callable<Integer> {
    private final Invocation invocation;

    @Option(
        names = "--agent",
        paramLabel = "NAME",
        split = ",",
        description = CodingAgent.NAMES + " (default: those that are installed, else claude).")
    private List<String> agents = new ArrayList<>();

    @Option(
        names = "--project",
        description = "For the current folder's project, not for the user.")
    private boolean project;

    @Option(
        names = "--dir",
        paramLabel = "FOLDER",
        description = "Use this folder of skills instead.")
    private @Nullable Path folder;

    @Option(names = "--force", description = "Replace a skill of this name that differs.")
    private boolean force;

    @Mixin private FormatOptions format;

    record Installed(List<String> installed) {}

    Install(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public Integer call() throws IOException {
      List<Path> files = folders().map(skills -> skills.resolve(Skill.FILE)).toList();
      byte[] skill = Skill.text().getBytes(UTF_8);
      for (Path file : files) {
        if (!force && Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), skill)) {
          throw new BlzException(
              ErrorCode.NEEDS_CONSENT,
              file + " differs from this version's skill, so nothing was installed.",
              "Replace it with --force.");
        }
      }
      for (Path file : files) {
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.write(file, skill);
      }
      format.print(
          new Installed(files.stream().map(Path::toString).toList()),
          () -> files.forEach(file -> invocation.println("Installed " + file)));
      return 0;
    }

    private Stream<Path> folders() {
      if (folder != null) {
        if (project || !agents.isEmpty()) {
          throw UsageErrors.of(
              "--dir goes with neither --agent nor --project.", "Give one or the other.");
        }
        return Stream.of(folder);
      }
      List<CodingAgent> selected = CodingAgent.select(agents, invocation.environment());
      return (selected.isEmpty() ? List.of(CodingAgent.CLAUDE) : selected)
          .stream()
              .map(
                  agent ->
                      project
                          ? agent.skillsIn(invocation.workingDirectory())
                          : agent.userSkills(invocation.environment()));
    }
  }
}
