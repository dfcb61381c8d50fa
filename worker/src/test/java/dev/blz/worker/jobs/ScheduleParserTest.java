package dev.blz.worker.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.testkit.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleParserTest {
  private static String zoneOf(String variable) {
    return ScheduleParser.parse("0 3 * * *", Map.of("TZ", variable)).getTimeZoneName();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 3 15 * MON | 0 3 15 * *;0 3 * * MON",
        "CRON_TZ=UTC 0 3 1,15 * 1-5 # why | CRON_TZ=UTC 0 3 1,15 * *;CRON_TZ=UTC 0 3 * * 1-5",
        "9 0 3 15 * 1 * | 9 0 3 15 * * *;9 0 3 * * 1 *",
        "0 3 */2 * 1 | 0 3 */2 * 1",
        "0 3 15 * * | 0 3 15 * *",
        "@daily | @daily"
      })
  void aDayAndAWeekdayMeanEither(String cron, String expressions) {
    assertThat(ScheduleParser.parse(cron, Map.of("TZ", "UTC")).getCronExpressions())
        .containsExactly(expressions.split(";"));
  }

  @ParameterizedTest
  @CsvSource({
    "Asia/Tokyo, Asia/Tokyo",
    ":Asia/Tokyo, Asia/Tokyo",
    "JST-9, Etc/GMT-9",
    "<-03>3, Etc/GMT+3",
    "'', UTC"
  })
  void cronIsReadInTheCallersZone(String variable, String zone) {
    assertThat(zoneOf(variable)).isEqualTo(zone);
  }

  @Test
  void aZoneFileIsNamedByItsLinkOrItsContent(@TempDir Path folder) throws IOException {
    Folders.write(
        folder,
        Map.of("zoneinfo/Europe/Paris", "Paris", "zoneinfo/Asia/Tokyo", "Tokyo", "copy", "Tokyo"));
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), folder.resolve("zoneinfo/Europe/Paris"));
    var copy =
        Map.of(
            "TZ",
            folder.resolve("copy").toString(),
            "TZDIR",
            folder.resolve("zoneinfo").toString());

    assertThat(zoneOf(":" + link)).isEqualTo("Europe/Paris");
    assertThat(CallerTimeZone.of(copy)).isEqualTo("Asia/Tokyo");
  }

  @Test
  void aZoneWithoutANameIsRefusedRatherThanTakenAsUtc() {
    assertThatThrownBy(() -> zoneOf("CET-1CEST,M3.5.0,M10.5.0/3"))
        .hasMessageContaining("which time zone");
  }
}
