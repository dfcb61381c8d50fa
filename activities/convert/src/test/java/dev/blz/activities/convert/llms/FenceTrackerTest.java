package dev.blz.activities.convert.llms;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FenceTrackerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1. ```sh|   # code|   ```",
        "+ ~~~|  # code|  ~~~",
        "> ```|> # code|> ```",
        "> ```|> # code",
        "      ```|# code|```"
      })
  void findsWhereABlockEnds(String block) {
    FenceTracker fence = new FenceTracker();

    assertThat(block.split("\\|", -1)).allMatch(fence::accept);
    assertThat(fence.accept("# Title")).isFalse();
  }
}
