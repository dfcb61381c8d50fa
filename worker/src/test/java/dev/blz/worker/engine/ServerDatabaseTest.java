package dev.blz.worker.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.subprocess.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerDatabaseTest {
  @TempDir Path folder;
  private ServerDatabase database;

  @BeforeEach
  void makeADatabase() throws IOException {
    database = new ServerDatabase(folder.resolve("temporal"));
    prepareFor("1.31.0", "");
    Files.writeString(database.file(), "histories");
    database.markReady();
  }

  @ParameterizedTest
  @CsvSource({"1.31.0, true", "1.32.0, false", "1.28.1, false"})
  void isKeptOnlyForTheServerVersionThatMadeIt(String version, boolean kept) throws IOException {
    prepareFor(version, "");

    assertThat(Files.exists(database.file())).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Temporal CLI 1.9.1 (Server 1.32.0, UI 2.54.1) | true",
        "'' | true",
        "CLI 1.4.1 (Server 1.28.0, UI 2.39.0) | false",
        "Temporal CLI 1.9.1 (Server 1.32.0, UI 2.54.1) no such table: chasm_node_maps | false"
      })
  void withoutARecordTheLastLogTells(String log, boolean kept) throws IOException {
    Files.delete(folder.resolve("temporal/server.json"));

    prepareFor("1.32.0", log);

    assertThat(Files.exists(database.file())).isEqualTo(kept);
  }

  private void prepareFor(String version, String lastLog) throws IOException {
    Path program = Files.createTempFile(folder, "temporal", "");
    Files.writeString(
        program, "#!/bin/sh\necho 'temporal version 1 (Server " + version + ", UI 2)'\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    database.prepareFor(program, new Programs(Map.of()), lastLog);
  }
}
