package dev.blz.worker.engine;

import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ties a file that names a running process to the folder in which it was written. In a copy or a
 * restored backup of the home, that file would otherwise lead to the original's processes.
 */
public final class HomeStamp {
  /** A running worker holds this file open, so no other file can be given its inode. */
  public static final String LOCK_FILE = "worker.lock";

  private HomeStamp() {}

  /** The stamp of a home, as one word. It survives a move, and no copy has it. */
  public static String of(Home home) {
    Path lock = Home.createPrivate(home.run()).resolve(LOCK_FILE);
    // This never opens a file that exists, since closing it would release this process's lock.
    var unused = UncheckedIo.get(lock.toFile()::createNewFile);
    return current(home).orElse("none");
  }

  /**
   * Whether a process was started for this home. {@code stamp} is null if its release wrote none.
   */
  public static boolean matches(Home home, @Nullable String stamp, ProcessIdentity process) {
    return stamp != null
        ? current(home).filter(stamp::equals).isPresent()
        : !runsInACopyOf(home, process);
  }

  private static Optional<String> current(Home home) {
    try {
      Object key =
          Files.readAttributes(home.run().resolve(LOCK_FILE), BasicFileAttributes.class).fileKey();
      return Optional.of(String.valueOf(key).replace(" ", ""));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Background processes run in their home's folder of logs, which Linux shows. */
  private static boolean runsInACopyOf(Home home, ProcessIdentity process) {
    try {
      Path folder = Path.of("/proc", Long.toString(process.pid()), "cwd");
      return Files.exists(folder.resolve("../run").resolve(LOCK_FILE))
          && !Files.isSameFile(folder.resolve("../run"), home.run());
    } catch (IOException unknown) {
      return false;
    }
  }
}
