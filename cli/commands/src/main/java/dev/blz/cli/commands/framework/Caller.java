package dev.blz.cli.commands.framework;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** The process that issued a command. In the background worker, another process runs it. */
public record Caller(
    Path workingDirectory,
    Map<String, String> environment,
    InputStream stdin,
    OutputStream stdout,
    OutputStream stderr,
    Terminal terminal) {

  /** A caller with no input, whose output is discarded. */
  public static Caller silent(Path folder, Map<String, String> environment) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new Caller(
        folder, environment, InputStream.nullInputStream(), nowhere, nowhere, Terminal.NONE);
  }

  public static Caller thisProcess() {
    return new Caller(
        Path.of("").toAbsolutePath(),
        System.getenv(),
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Terminal.ofThisProcess());
  }
}
