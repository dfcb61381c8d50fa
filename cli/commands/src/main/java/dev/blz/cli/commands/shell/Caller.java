package dev.blz.cli.commands.shell;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** The process that typed a command, which in the background worker is not the one running it. */
public record Caller(
    Path workingDirectory,
    Map<String, String> environment,
    InputStream stdin,
    OutputStream stdout,
    OutputStream stderr,
    Terminal terminal) {

  /** One that gives no input, and whose output goes nowhere. */
  public static Caller unseen(Path folder, Map<String, String> environment) {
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
