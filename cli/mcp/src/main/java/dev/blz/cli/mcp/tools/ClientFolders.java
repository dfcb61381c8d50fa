package dev.blz.cli.mcp.tools;

import dev.blz.library.project.ProjectScope;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The folders that the MCP client works in: its roots, or else the server's working folder. */
public final class ClientFolders {
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);

  private final Path workingDirectory;
  private volatile CompletableFuture<List<Path>> roots =
      CompletableFuture.completedFuture(List.of());

  ClientFolders(Path workingDirectory) {
    this.workingDirectory = workingDirectory;
  }

  /** Makes calls wait a moment for the roots that the client has just been asked for. */
  public void expectRoots() {
    CompletableFuture<List<Path>> earlier = roots;
    roots =
        new CompletableFuture<List<Path>>()
            .completeOnTimeout(
                earlier.getNow(List.of()), ANSWER_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
  }

  public void setRoots(List<Path> folders) {
    roots.complete(folders);
    roots = CompletableFuture.completedFuture(folders);
  }

  /** Of several roots, the first that is in a recorded project. */
  Path project(Library library, Settings settings) {
    List<Path> folders = roots.join();
    return folders.stream()
        .filter(
            folder ->
                folders.size() == 1
                    || new ProjectScope(library, settings.home(), folder).isInProject())
        .findFirst()
        .or(() -> folders.stream().findFirst())
        .orElse(workingDirectory);
  }
}
