package dev.blz.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real git repository on the branch {@code main}, made without the user's configuration. */
public final class GitRepo {
  private final Path folder;

  public GitRepo(Path folder) throws IOException {
    Prerequisites.requireProgram("git");
    this.folder = Files.createDirectories(folder);
    git("init", "--quiet", "--initial-branch=main");
    git("config", "uploadpack.allowFilter", "true");
  }

  public Path folder() {
    return folder;
  }

  /** As {@code blz add} takes it. */
  public String target() {
    return "git+file://" + folder;
  }

  /** Writes the files, commits every change and returns the commit. */
  public String commit(Map<String, String> files) throws IOException {
    Folders.write(folder, files);
    git("add", "--all", "--force");
    git("commit", "--quiet", "--allow-empty", "--message=Change");
    return git("rev-parse", "HEAD");
  }

  /** Runs git here and returns what it printed. */
  public String git(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    builder
        .environment()
        .putAll(Map.of("GIT_CONFIG_GLOBAL", "/dev/null", "GIT_CONFIG_NOSYSTEM", "1"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }
}
