package dev.blz.worker.process;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.disk.Sha256;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;

/** Which blz this is. */
public final class Build {
  static final String PROPERTY = "blz.build";

  private Build() {}

  public static String version() {
    return requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "dev");
  }

  /** Differs between any two builds. The launcher knows it; else the class path tells. */
  static String id() {
    String given = System.getProperty(PROPERTY);
    return given != null
        ? given
        : Sha256.hex(
            classPath().stream()
                .map(File::new)
                .map(entry -> entry + " " + entry.lastModified())
                .toArray(String[]::new));
  }

  /** The whole of it: the launcher gives a reading command only the part that it needs. */
  static List<String> classPath() {
    String whole = System.getProperty("blz.classpath", System.getProperty("java.class.path"));
    return Stream.of(whole.split(File.pathSeparator))
        .map(entry -> new File(entry).getAbsolutePath())
        .toList();
  }
}
