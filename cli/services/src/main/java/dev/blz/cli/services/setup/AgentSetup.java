package dev.blz.cli.services.setup;

import dev.blz.library.catalog.Listing;
import dev.blz.library.project.RecordedProjects;
import dev.blz.library.settings.UserFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans the changes that connect agents and a project to blz, or that undo it. */
public record AgentSetup(Map<String, String> environment, FileChange.Goal goal) {
  /** Returns the changes to an agent's MCP servers and to its skills. */
  public List<FileChange> forAgent(
      CodingAgent agent, ServerCommand server, String skillFile, String skill) {
    return List.of(
        new FileChange(
            agent.title(), agent.serversFile(environment), agent.serverEntry(server), goal),
        new FileChange(
            agent.title(),
            agent.userSkills(environment).resolve(skillFile),
            new SkillFile(skill),
            goal));
  }

  /**
   * Returns the change to {@code AGENTS.md}, or empty outside a project or with nothing to list.
   */
  public Optional<FileChange> forProject(Path folder, List<Listing> sources) {
    if (sources.isEmpty() && goal != FileChange.Goal.REMOVE) {
      return Optional.empty();
    }
    // Many people keep their home folder in git, which does not make it a project.
    Path user = UserFolder.of(environment);
    List<Path> folders =
        Stream.iterate(folder, root -> root != null && !root.equals(user), Path::getParent)
            .toList();
    return folders.stream()
        .filter(
            root -> Files.exists(root.resolve("AGENTS.md")) || Files.exists(root.resolve(".git")))
        .findFirst()
        .or(() -> folders.stream().filter(RecordedProjects::hasLockFile).findFirst())
        .map(
            root ->
                new FileChange(
                    "project", root.resolve("AGENTS.md"), MarkedBlock.listing(sources), goal));
  }
}
