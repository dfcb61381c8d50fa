package dev.blz.cli.commands.agents;

import dev.blz.cli.commands.shell.Subcommand;
import java.util.List;

/** The commands that serve coding agents. */
public final class AgentCommands {
  public static final List<Subcommand> ALL =
      List.of(
          Subcommand.of("mcp-server", McpServerCommand.class, "mcp"),
          Subcommand.of("skill", SkillCommand.class));

  private AgentCommands() {}
}
