package dev.blz.library.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.assembly.Layout;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.page.Page;
import dev.blz.library.search.Hit;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.store.TestLibrary;
import dev.blz.library.store.Verification;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A writer in another process is killed again and again, while this one reads without a pause. */
class KilledWriterTest {
  private static final int KILLS = 4;

  @TempDir Path folder;

  /**
   * Grows a source and then publishes new versions of it, for ever. Each page names its version.
   */
  public static final class Writer {
    public static void main(String[] arguments) {
      TestLibrary fixture = new TestLibrary(Path.of(arguments[0]));
      while (true) {
        Optional<Source> source = fixture.library.find("acme");
        int pages = source.map(Source::pages).orElse(0);
        if (source.map(Source::growing).orElse(true) && pages < 8) {
          fixture.grow("acme", page(pages, 1));
        } else {
          int version = source.orElseThrow().revision() + 1;
          fixture.publish(
              "acme",
              null,
              Layout.ASSEMBLED,
              IntStream.range(0, 2 + version % 5).mapToObj(n -> page(n, version)).toList());
          fixture.writer.collectGarbage("acme", Instant.now());
        }
      }
    }

    private static Page page(int number, int version) {
      return TestLibrary.page(
          "p" + number,
          "Page " + number,
          "filler\n\n".repeat(version % 7) + "needle of version " + version + ".");
    }
  }

  @Test
  void aReaderAlwaysSeesOneWholeRevisionAndPinnedTextNeverChanges() throws Exception {
    Map<String, String> pinned = new HashMap<>();
    Random random = new Random(7);
    try (Library library = Library.open(Home.under(folder))) {
      for (int kill = 0; kill < KILLS; kill++) {
        Process writer = startWriter();
        try {
          int wanted = pinned.size() + 3 + 10 * kill + random.nextInt(5);
          Awaitility.await()
              .pollInSameThread()
              .pollInterval(Duration.ofMillis(1))
              .atMost(Duration.ofMinutes(2))
              .until(() -> read(library, pinned) >= wanted);
          // This waits for nothing. It moves the kill to a random point in the writer's cycle.
          Thread.sleep(random.nextInt(30));
        } finally {
          writer.destroyForcibly().waitFor();
        }
        assertThat(Verification.of(library, "acme").isSound()).isTrue();
      }
      pinned.forEach((citation, text) -> assertThat(get(library, citation)).isEqualTo(text));
    }
  }

  private int read(Library library, Map<String, String> pinned) {
    SearchResult result =
        new Searcher(library)
            .search(new SearchRequest("needle", Settings.load(Home.under(folder), Map.of())));
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("damaged"));
    for (Hit hit : result.results()) {
      String text = get(library, hit.citation());
      assertThat(text)
          .contains(hit.snippet(), "needle of version " + hit.provenance().revision() + ".")
          .isEqualTo(pinned.computeIfAbsent(hit.citation(), first -> text));
    }
    return pinned.size();
  }

  private static String get(Library library, String citation) {
    return new Retriever(library)
        .get(List.of(Citation.parse(citation)), Surroundings.NONE, null)
        .requests()
        .get(0)
        .snippet();
  }

  private Process startWriter() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Writer.class.getName(),
            folder.toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("writer.log").toFile())
        .start();
  }
}
