package dev.blz.worker.process;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Sha256;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;

/** The version of blz, and the build id by which a command recognizes an outdated worker. */
public final class BuildInfo {
  static final String PROPERTY = "blz.build";

  private BuildInfo() {}

  public static String version() {
    return requireNonNullElse(BuildInfo.class.getPackage().getImplementationVersion(), "dev");
  }

  /** The id that the launcher gave, or else a hash of the class path and its file times. */
  public static String id() {
    String fromLauncher = System.getProperty(PROPERTY);
    if (fromLauncher != null) {
      return fromLauncher;
    }
    Stream<File> files = classPath().stream().map(File::new);
    return Sha256.hex(files.map(file -> file + " " + file.lastModified()).toArray(String[]::new));
  }

  /** The full class path, even in a reading command, which the launcher starts with only a part. */
  static List<String> classPath() {
    String full = System.getProperty("blz.classpath", System.getProperty("java.class.path"));
    return Stream.of(full.split(File.pathSeparator))
        .map(entry -> new File(entry).getAbsolutePath())
        .toList();
  }
}
