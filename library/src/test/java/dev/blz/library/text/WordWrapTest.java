package dev.blz.library.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WordWrapTest {
  @Test
  void aLineBreaksOnlyAtSpacesAndKeepsItsIndentation() {
    assertThat(WordWrap.wrap("  use --max-tokens with https://acme.test/a-b now\nnext", 16))
        .isEqualTo("  use\n  --max-tokens\n  with\n  https://acme.test/a-b\n  now\nnext");
  }

  @Test
  void aCommandInBackticksStaysWhole() {
    assertThat(WordWrap.lines("Finish with `blz sync a`.", 20))
        .containsExactly("Finish with", "`blz sync a`.");
  }

  @Test
  void nothingButTheSpaceAtEachBreakIsLost() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      String line =
          random
              .ints(60, 0, 4)
              .mapToObj(pick -> pick == 0 ? " " : "a")
              .collect(Collectors.joining());
      int width = 1 + random.nextInt(20);

      List<String> lines = WordWrap.lines(line, width);

      assertThat(String.join(" ", lines)).isEqualTo(line);
      assertThat(lines).allMatch(part -> part.length() <= width || !part.strip().contains(" "));
    }
  }
}
