package dev.blz.library.concurrent;

import java.util.concurrent.ThreadFactory;

/** Makes daemon threads, which do not keep the JVM from exiting. */
public final class DaemonThreads {
  private DaemonThreads() {}

  public static ThreadFactory factory(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  public static void start(String name, Runnable task) {
    factory(name).newThread(task).start();
  }
}
