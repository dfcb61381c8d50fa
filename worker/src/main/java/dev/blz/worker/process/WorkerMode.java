package dev.blz.worker.process;

/** How a worker came to run, which decides when it ends. */
public enum WorkerMode {
  /** Started on demand; ends when idle, and may be replaced. */
  BACKGROUND,
  /** {@code blz worker run}; ends when it is told to. */
  FOREGROUND,
  /** Inside a command's JVM, on the in-process engine; ends with its last client. */
  EMBEDDED
}
