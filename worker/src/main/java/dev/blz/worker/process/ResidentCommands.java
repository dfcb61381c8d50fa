package dev.blz.worker.process;

import dev.blz.library.settings.Home;
import dev.blz.library.store.Library;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Runs the launcher's reading commands. The CLI, which this module cannot see, provides it. */
public interface ResidentCommands {
  /**
   * A command line, and the process that typed it.
   *
   * @param terminals the numbers of the descriptors that are a terminal
   */
  record Call(
      List<String> arguments,
      Path workingDirectory,
      Map<String, String> environment,
      String terminals,
      String columns,
      InputStream stdin,
      OutputStream stdout,
      OutputStream stderr) {}

  /** The exit code; empty, with nothing read or written, if the call needs a JVM of its own. */
  OptionalInt run(Call call, Library library);

  /** Runs typical commands unseen, so that their code is loaded and compiled for the real ones. */
  void warmUp(Home home, Library library);
}
