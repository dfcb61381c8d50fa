package dev.blz.worker.process;

/** How a worker was started, which decides when it stops. */
public enum WorkerMode {
  /** Started on demand. It stops when idle, and may be replaced. */
  BACKGROUND,
  /** Started by {@code blz worker run}. It stops only when told to. */
  FOREGROUND,
  /** Runs inside a command's JVM on the in-process engine, and stops with its last client. */
  EMBEDDED
}
