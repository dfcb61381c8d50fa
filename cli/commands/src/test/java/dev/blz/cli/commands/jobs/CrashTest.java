package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.library.jobs.JobStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real processes at seeded moments. {@code -Dblz.crash.rounds=50} runs more rounds, and
 * {@code -Dblz.crash.seed} others; each round prints what it did and how long the job stood still.
 */
class CrashTest {
  private static final int ROUNDS = Integer.getInteger("blz.crash.rounds", 4);
  private static final long SEED = Long.getLong("blz.crash.seed", 1);
  private static final int PAGES = 150;
  private static final int WINDOW = 32;

  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(PAGES);
  private final Random random = new Random(SEED);

  private enum Victim {
    WORKER,
    ALL,
    SERVER,
    COMMAND
  }

  private enum Moment {
    ASSEMBLY,
    DISCOVERY,
    SCRAPING,
    COMMIT,
    LATE_SCRAPING
  }

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void aCrawlKilledAtAnyMomentEndsAsAnUndisturbedOneWhileAReaderSeesNoFault(@TempDir Path folder)
      throws Exception {
    String expected = blz.export(blz.crawl(site));
    site.delayMillis = 120;
    for (int round = 0; round < ROUNDS; round++) {
      String alias = blz.newAlias();
      Victim victim = Victim.values()[round % Victim.values().length];
      Moment moment = Moment.values()[round % Moment.values().length];
      site.http.forgetRequests();
      try (Reader reader = new Reader(alias)) {
        List<ProcessHandle> processes = workerAndServer();
        Process command =
            Installation.spawn(blz.blz(), folder.resolve("log"), "add", alias, site.url(), "--yes");
        awaitMoment(moment, alias);
        kill(victim, command, processes);
        JobStatus killedWhile = blz.store().get(alias).status();
        Duration standstill = resume(alias);
        command.waitFor();

        int twice = site.pageGets().size() - PAGES;
        System.out.printf(
            "crash round=%d victim=%s moment=%s status=%s standstill=%dms fetchedTwice=%d reads=%d%n",
            round, victim, moment, killedWhile, standstill.toMillis(), twice, reader.reads.get());
        assertThat(blz.export(alias)).isEqualTo(expected);
        assertThat(twice).isBetween(0, WINDOW);
      }
      blz.ok("rm", alias);
    }
  }

  @Test
  void aSyncKilledAtAnyMomentLeavesTheOldRevisionOrTheNewWhole() throws Exception {
    site.etags = true;
    String alias = blz.crawl(site);
    for (int round = 0; round < (ROUNDS + 3) / 4; round++) {
      String before = blz.export(alias);
      for (int page = 0; page < 40; page++) {
        site.write(
            DocsSite.path(random.nextInt(PAGES)),
            "Round " + round + " is explained at " + random.nextInt());
      }
      site.delayMillis = 0;
      String after = blz.export(blz.crawl(site));
      site.delayMillis = 30;
      site.http.forgetRequests();
      try (Reader reader = new Reader(alias)) {
        List<ProcessHandle> processes = workerAndServer();
        blz.ok("sync", alias, "--background");
        if (round % 2 == 0) {
          blz.awaitJob(
              alias, job -> job.progress().pagesCrawled() > PAGES || !job.status().isOpen());
          Thread.sleep(random.nextInt(120));
        } else {
          int requests = 1 + random.nextInt(PAGES + 30);
          until(() -> site.http.requests().size() >= requests);
        }
        kill(processes);
        String left = blz.export(alias);
        System.out.printf(
            "crash sync round=%d status=%s left=%s%n",
            round, blz.store().get(alias).status(), left.equals(before) ? "old" : "new");
        assertThat(left).isIn(before, after);

        assertThat(blz.json("crawl", "--resume", alias).at("/sync/changes/modified")).isNotEmpty();
        assertThat(blz.export(alias)).isEqualTo(after);
      }
    }
  }

  private List<ProcessHandle> workerAndServer() {
    blz.ok("worker", "start");
    JsonNode status = blz.json("worker", "status");
    return Stream.of("/worker/pid", "/server/pid")
        .map(pid -> ProcessHandle.of(status.at(pid).asLong()).orElseThrow())
        .toList();
  }

  private void awaitMoment(Moment moment, String alias) throws InterruptedException {
    int pages =
        switch (moment) {
          case DISCOVERY -> 0;
          case SCRAPING -> 5 + random.nextInt(PAGES / 2);
          case COMMIT -> 20 + random.nextInt(PAGES / 3);
          case LATE_SCRAPING -> PAGES / 2 + random.nextInt(PAGES / 2);
          case ASSEMBLY -> PAGES;
        };
    until(() -> !site.http.requests().isEmpty() && site.pageGets().size() >= pages);
    if (moment == Moment.COMMIT) {
      // A commit is under way from its first new index file until the report counts its pages.
      java.io.File index =
          blz.blz().home().library().resolve("sources/" + alias + "/index").toFile();
      long changed = index.lastModified();
      until(() -> index.lastModified() != changed || !blz.store().get(alias).status().isOpen());
    } else if (moment == Moment.ASSEMBLY) {
      blz.awaitJob(alias, job -> job.progress().pagesCrawled() > PAGES);
    }
    Thread.sleep(random.nextInt(moment == Moment.COMMIT ? 15 : 100));
  }

  private static void kill(Victim victim, Process command, List<ProcessHandle> workerAndServer) {
    kill(
        switch (victim) {
          case COMMAND -> List.of(command.toHandle());
          case WORKER -> workerAndServer.subList(0, 1);
          case SERVER -> workerAndServer.subList(1, 2);
          case ALL ->
              Stream.concat(Stream.of(command.toHandle()), workerAndServer.stream()).toList();
        });
  }

  private static void kill(List<ProcessHandle> processes) {
    processes.forEach(ProcessHandle::destroyForcibly);
    until(() -> processes.stream().noneMatch(process -> process.info().command().isPresent()));
  }

  /** Resumes a job and waits for its end. Returns the longest time for which it did not advance. */
  private Duration resume(String alias) {
    CompletableFuture<Blz.Result> resumed =
        CompletableFuture.supplyAsync(() -> blz.run("crawl", "--resume", alias));
    AtomicLong advanced = new AtomicLong(System.nanoTime());
    AtomicLong longest = new AtomicLong();
    AtomicInteger requests = new AtomicInteger();
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Installation.PATIENCE)
        .until(
            () -> {
              long now = System.nanoTime();
              longest.accumulateAndGet(now - advanced.get(), Math::max);
              int made = site.http.requests().size();
              if (requests.getAndSet(made) != made) {
                advanced.set(now);
              }
              return resumed.isDone();
            });
    succeeded(resumed.join());
    return Duration.ofNanos(longest.get());
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(2)).atMost(Installation.PATIENCE).until(condition);
  }

  /** Queries and gets in a loop, in this process, and fails on closing if anything went wrong. */
  private static final class Reader implements AutoCloseable {
    private final Map<String, String> seen = new HashMap<>();
    private final AtomicInteger reads = new AtomicInteger();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final java.util.concurrent.FutureTask<Object> loop;

    Reader(String alias) {
      loop =
          new java.util.concurrent.FutureTask<>(
              () -> {
                Random words = new Random(SEED);
                Path head = blz.blz().home().library().resolve("sources/" + alias + "/source.json");
                for (boolean exists = false; !closed.get(); Thread.sleep(40)) {
                  exists = exists || Files.exists(head);
                  if (exists) {
                    read(alias, words);
                  }
                }
                seen.keySet().forEach(this::check);
                return null;
              });
      new Thread(loop, "reader").start();
    }

    private void read(String alias, Random words) {
      for (JsonNode hit :
          blz.json(
                  "query", "-s", alias, "-n", "1", "explained", DocsSite.word(words.nextInt(PAGES)))
              .get("results")) {
        assertThat(check(hit.get("citation").asText()))
            .contains(hit.get("snippet").asText().replace("...", "").strip());
      }
      reads.incrementAndGet();
    }

    private String check(String citation) {
      String text = blz.ok("get", citation, "--raw").stdout();
      assertThat(text).as(citation).isEqualTo(seen.computeIfAbsent(citation, first -> text));
      return text;
    }

    @Override
    public void close() throws ExecutionException, InterruptedException {
      closed.set(true);
      loop.get();
    }
  }
}
