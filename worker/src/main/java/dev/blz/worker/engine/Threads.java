package dev.blz.worker.engine;

import java.util.concurrent.ThreadFactory;

/** Makes daemon threads, which do not keep the JVM from exiting. */
public final class Threads {
  private Threads() {}

  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  public static void start(String name, Runnable task) {
    daemons(name).newThread(task).start();
  }
}
