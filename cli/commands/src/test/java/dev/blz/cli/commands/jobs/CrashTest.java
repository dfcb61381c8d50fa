package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.jobs.EmbeddingReport;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real processes at seeded moments. {@code -Dblz.crash.rounds} and {@code -Dblz.crash.kills}
 * make the two tests longer, and {@code -Dblz.crash.seed} picks other moments. Each kill prints a
 * line.
 */
class CrashTest {
  private static final int ROUNDS = Integer.getInteger("blz.crash.rounds", 4);
  private static final int KILLS = Integer.getInteger("blz.crash.kills", 3);
  private static final int MAX_KILLS_PER_JOB = 6;
  private static final long SEED = Long.getLong("blz.crash.seed", 1);
  private static final int PAGES = 150;
  private static final int WINDOW = 32;

  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(PAGES);
  private final LocalSite model = new LocalSite();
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

  @BeforeEach
  void serveVectors() {
    model.otherwise(CrashTest::vectorsFor);
  }

  @AfterEach
  void closeSite() {
    site.close();
    model.close();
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

  /** Each job is killed several times, and the last kill of each lands just after a publish. */
  @Test
  void aCrawlASyncAndAnEmbeddingLoseNothingHoweverOftenTheyAreKilled() throws Exception {
    site.etags = true;
    for (int left = KILLS; left > 0; ) {
      int killsPerJob = Math.min(MAX_KILLS_PER_JOB, (left + 2) / 3);
      String alias = blz.newAlias();
      String crawled = undisturbedText();
      try (Reader reader = new Reader(alias)) {
        left -= killRepeatedly(alias, killsPerJob, () -> {}, "add", alias, site.url(), "--yes");
        assertThat(blz.export(alias)).isEqualTo(crawled);

        for (int page = 0; page < 40; page++) {
          site.write(
              DocsSite.path(random.nextInt(PAGES)),
              "Edit " + page + " is explained at " + random.nextInt());
        }
        String synced = undisturbedText();
        left -=
            killRepeatedly(
                alias,
                killsPerJob,
                () -> assertThat(blz.export(alias)).isIn(crawled, synced),
                "sync",
                alias);
        assertThat(blz.export(alias)).isEqualTo(synced);
        assertThat(blz.store().get(alias).sync().changes().modified()).isNotEmpty();

        left -=
            killRepeatedly(
                alias,
                killsPerJob,
                () -> assertThat(blz.export(alias)).isEqualTo(synced),
                "embed",
                alias);
        EmbeddingReport vectors = blz.store().get(alias).embedding();
        assertThat(vectors.chunksDone()).isEqualTo(vectors.chunksTotal()).isPositive();
      }
      assertThat(blz.json("check", alias).at("/0/status").asText()).isEqualTo("healthy");
      assertThat(
              embedding().run("query", "-s", alias, "explained", "--json").json().get("warnings"))
          .isEmpty();
      blz.ok("rm", alias);
    }
  }

  private String undisturbedText() {
    site.delayMillis = 0;
    String alias = blz.crawl(site);
    String text = blz.export(alias);
    blz.ok("rm", alias);
    site.delayMillis = 40;
    return text;
  }

  /** Runs a job to its end through up to that many kills, and returns how many found it open. */
  private int killRepeatedly(String alias, int kills, Runnable checkAfterKill, String... command)
      throws InterruptedException {
    Installation.succeeded(embedding().run(Installation.with(command, "--background")));
    int landed = 0;
    for (int kill = kills; kill > 0 && blz.store().get(alias).status().isOpen(); kill--) {
      List<ProcessHandle> processes = workerAndServer();
      // A sync publishes once, at its end, so only its last kill can wait for that.
      boolean afterPublish = kill == 1 || (!command[0].equals("sync") && random.nextBoolean());
      long published = publishMark(alias);
      int requests = requestCount() + 1 + random.nextInt(command[0].equals("embed") ? 4 : 30);
      until(
          () ->
              (afterPublish ? publishMark(alias) != published : requestCount() >= requests)
                  || !blz.store().get(alias).status().isOpen());
      boolean withServer = random.nextInt(3) == 0;
      kill(withServer ? processes : processes.subList(0, 1));
      JobReport job = blz.store().get(alias);
      landed += job.status().isOpen() ? 1 : 0;
      System.out.printf(
          "crash job=%s afterPublish=%s server=%s status=%s%n",
          command[0], afterPublish, withServer, job.status());
      checkAfterKill.run();
    }
    Installation.succeeded(embedding().run("crawl", "--resume", alias));
    return Math.max(1, landed);
  }

  /** Changes when a revision or a batch of vectors is committed. */
  private static long publishMark(String alias) {
    Path source = blz.blz().home().library().resolve("sources/" + alias);
    List<Path> vectorCommits =
        OptionalFiles.list(source.resolve("vectors")).stream()
            .filter(Files::isDirectory)
            .flatMap(model -> OptionalFiles.list(model).stream())
            .filter(file -> file.getFileName().toString().startsWith("segments_"))
            .toList();
    byte[] head = OptionalFiles.read(source.resolve("source.json")).orElse(new byte[0]);
    return Objects.hash(Arrays.hashCode(head), vectorCommits);
  }

  private int requestCount() {
    return site.http.requests().size() + model.requests().size();
  }

  private Blz embedding() {
    return blz.blz()
        .with("BLZ_SEMANTIC_URL", model.url("/v1"))
        .with("BLZ_SEMANTIC_MODEL", "test")
        .with("BLZ_SEMANTIC_BATCH_SIZE", KILLS > 3 ? "2" : "32");
  }

  private static Reply vectorsFor(LocalSite.Request request) {
    JsonNode input = UncheckedIo.get(() -> Json.MAPPER.readTree(request.body())).get("input");
    List<Map<String, Object>> data =
        IntStream.range(0, input.size())
            .mapToObj(
                at ->
                    Map.<String, Object>of(
                        "index", at, "embedding", List.of(1, input.get(at).asText().length(), 2)))
            .toList();
    return Reply.ok("application/json", Json.bytes(Map.of("data", data)));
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
                  "query",
                  "-s",
                  alias,
                  "-n",
                  "1",
                  "--lexical",
                  "explained",
                  DocsSite.word(words.nextInt(PAGES)))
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
