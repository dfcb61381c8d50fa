package dev.blz.cli.commands.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.blz.cli.Blz;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages the files of a real library in turn, as a power cut may. By default each kind of file is
 * emptied once; {@code -Dblz.damage.all=true} also cuts short and zeroes every file of the home.
 */
class DamagedFilesTest {
  private static final boolean ALL = Boolean.getBoolean("blz.damage.all");

  private enum Damage {
    EMPTIED,
    CUT_SHORT,
    ZEROED;

    byte[] of(byte[] sound) {
      return this == ZEROED
          ? new byte[sound.length]
          : Arrays.copyOf(sound, this == EMPTIED ? 0 : sound.length / 2);
    }
  }

  @TempDir Path folder;
  private final DocsSite site = new DocsSite(2);
  private Blz blz;

  @AfterEach
  void stop() {
    site.close();
    blz.run("worker", "stop");
  }

  @Test
  void anyFileMayBeLostAndReadingGoesOnAndOneCommandRepairsIt() throws IOException {
    blz =
        Blz.in(folder)
            .inProcess()
            .with("BLZ_BROWSER_BINARY", "off")
            .with("BLZ_WORKER_RESIDENT", "false");
    String text = fillLibrary();
    Path home = blz.home().data();
    Path sound = folder.resolve("sound");
    copy(home, sound);
    Set<String> kinds = new HashSet<>();
    for (Path file : filesIn(sound)) {
      String name = sound.relativize(file).toString();
      boolean isNewKind = kinds.add(name.replaceAll("blz_\\w+|\\p{XDigit}{20,}|(?<=index/).*", ""));
      for (Damage damage :
          ALL
              ? List.of(Damage.values())
              : isNewKind ? List.of(Damage.EMPTIED) : List.<Damage>of()) {
        AtomicFiles.deleteTree(home);
        copy(sound, home);
        Files.write(home.resolve(name), damage.of(Files.readAllBytes(file)));
        assertThatCode(() -> readAndRepair(name, text))
            .as(name + " " + damage)
            .doesNotThrowAnyException();
      }
    }
    assertThat(kinds).hasSizeGreaterThan(15);
  }

  /** A source with an index and two revisions, a removed source, and a job that awaits approval. */
  private String fillLibrary() {
    site.http.serve(
        "/docs/llms.txt", "# Manual\n\n## Docs\n\n- [0](/docs/p000)\n- [1](/docs/p001)\n");
    Stream.of("gone", "docs").forEach(alias -> ok("add", alias, site.url(), "--yes"));
    ok("rm", "gone");
    site.write(DocsSite.path(0), "The topic is explained anew.");
    ok("sync", "docs");
    assertThat(blz.run("add", "waiting", site.url()).exitCode()).isEqualTo(4);
    ok("query", "explained");
    return ok("export", "docs").stdout();
  }

  private void readAndRepair(String name, String text) {
    ok("list");
    ok("crawl", "--jobs");
    ok("query", "explained", "--next");
    for (String[] command :
        new String[][] {{"export", "docs"}, {"check", "docs"}, {"diff", "docs"}}) {
      Blz.Result read = blz.run(command);
      if (read.exitCode() != 0) {
        assertThat(read.exitCode()).as(read.toString()).isEqualTo(ErrorCode.DAMAGED.exitCode());
        assertThat(read.stdout() + read.stderr()).contains(name);
      }
    }
    Blz.Result doctor = blz.run("doctor", "--fix");
    if (doctor.exitCode() != 0) {
      assertThat(doctor.stdout()).contains(name, "--force");
      ok("add", "docs", site.url(), "--yes", "--force");
      ok("doctor");
    }
    assertThat(ok("export", "docs").stdout()).isEqualTo(text);
    ok("diff", "docs");
    if (ALL || name.matches(".*(removed|blz-library|report|order)\\.json")) {
      ok("add", "waiting", site.url(), "--yes", "--force");
      ok("add", "gone", site.url(), "--yes");
      assertThat(blz.run("get", "gone@1:1").exitCode())
          .as("an old citation")
          .isEqualTo(ErrorCode.EXPIRED.exitCode());
    }
    if (ALL) {
      ok("sync", "docs");
    }
  }

  private Blz.Result ok(String... arguments) {
    return Installation.succeeded(blz.run(arguments));
  }

  private static void copy(Path from, Path to) throws IOException {
    for (Path file : filesIn(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
  }

  private static List<Path> filesIn(Path top) throws IOException {
    try (Stream<Path> files = Files.walk(top)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
