package dev.blz.library.error;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.disk.Json;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final String OUTPUT =
      """
      {"code":"usage","message":"Stale.","hint":"Run `blz sync acme`."}""";

  private final Problem problem =
      Problem.withSteps(ErrorCode.USAGE, "Stale.", "Run %s.", NextStep.Action.SYNC.step("acme"));

  @Test
  void outputHasTheHintAsACommandAndNoSteps() throws IOException {
    assertThat(Json.MAPPER.writeValueAsString(problem)).isEqualTo(OUTPUT);
    assertThat(Json.MAPPER.valueToTree(problem).toString()).isEqualTo(OUTPUT);
  }

  @Test
  void aStoredProblemKeepsItsSteps() throws IOException {
    assertThat(Json.MAPPER.readValue(Json.bytes(problem), Problem.class)).isEqualTo(problem);
  }

  @Test
  void aProblemThatWasStoredWithoutStepsIsRead() throws IOException {
    assertThat(Json.MAPPER.readValue(OUTPUT, Problem.class))
        .isEqualTo(new Problem(ErrorCode.USAGE, "Stale.", "Run `blz sync acme`."));
  }
}
