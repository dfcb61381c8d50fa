package dev.blz.library.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTextTest {
  @ParameterizedTest
  @CsvSource({
    "# Guide¦¦Text, Text",
    "Guide¦=====¦¦Part¦----¦Text, ### Part¦Text",
    "# Other¦## Part, ### Other¦#### Part",
    "#### Deep¦###### Deeper, ### Deep¦##### Deeper",
    "````md¦```¦# note¦```¦````, ````md¦```¦# note¦```¦````",
    "- ```sh¦  # note¦  ```¦# Part, - ```sh¦  # note¦  ```¦### Part",
    "```¦# never closed, ```¦# never closed¦```",
    "¦¦#hashtag¦¦, #hashtag"
  })
  void dropsTheTitleShiftsHeadingsAndLeavesCode(String markdown, String body) {
    List<String> lines = text(markdown.replace('¦', '\n'), Layout.ASSEMBLED).lines();

    assertThat(String.join("¦", lines))
        .isEqualTo("## Guide¦¦Source: https://a.test/guide¦¦" + body);
  }

  @Test
  void guessesAnchorsFromHeadingsWhenThePageGivesNone() {
    PageText text =
        text(
            "---\ntitle: x\n---\n# Guide\n## Use `it`!\n## Use it\n### [Own](u) {#mine}\r",
            Layout.VERBATIM);

    assertThat(text.sections())
        .extracting(Section::anchor)
        .containsExactly(null, "use-it", "use-it-1", "mine");
    assertThat(text.sections().get(3).path()).containsExactly("Guide", "Use it", "Own");
  }

  @Test
  void movesAPagesOwnAnchorsWithTheirLines() {
    Page page =
        new Page(
            "https://a.test/",
            "Guide",
            "# Guide\n\n## Part\n\nText",
            List.of(new Anchor(3, "P1", Anchor.Kind.HEADING)),
            PageMetadata.NONE);
    PageText text = new PageText(page, Layout.ASSEMBLED);

    assertThat(text.linesOf("P1")).contains(new LineRange(5, 7));
    assertThat(text.anchorAt(7)).isEqualTo("P1");
  }

  private static PageText text(String markdown, Layout layout) {
    return new PageText(Page.of("https://a.test/guide", "Guide", markdown), layout);
  }
}
