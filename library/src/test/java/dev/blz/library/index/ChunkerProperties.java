package dev.blz.library.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Page;
import dev.blz.library.store.TextGenerators;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ChunkerProperties {
  @Property(seed = "3", tries = 300)
  void chunksCoverEveryLineOnceAndKeepCodeWholeAndMajorSectionsApart(
      @ForAll("markdown") String markdown, @ForAll Layout layout) {
    PageText page = text(markdown, layout);
    List<LineRange> chunks = Chunker.split(page);

    List<Integer> covered =
        chunks.stream()
            .flatMap(chunk -> IntStream.rangeClosed(chunk.first(), chunk.last()).boxed())
            .toList();
    assertThat(covered).isSorted().doesNotHaveDuplicates();
    assertThat(
            IntStream.rangeClosed(1, page.lines().size())
                .filter(line -> !covered.contains(line))
                .mapToObj(page::line))
        .allMatch(String::isBlank);
    for (LineRange chunk : chunks) {
      assertThat(page.kind(chunk.first())).isNotIn(LineKind.CODE, LineKind.FENCE_CLOSE);
      assertThat(page.sections())
          .noneMatch(
              section ->
                  section.major()
                      && IntStream.range(chunk.first(), section.line())
                          .mapToObj(page::kind)
                          .anyMatch(
                              Set.of(LineKind.TEXT, LineKind.CODE, LineKind.TABLE_ROW)::contains)
                      && section.line() > chunk.first()
                      && section.line() <= chunk.last());
    }
  }

  @Example
  void mergesSmallSectionsAndSplitsLongOnesNearTheTargetSize() {
    String small =
        IntStream.range(0, 20)
            .mapToObj(n -> "### Part " + n + "\n\n" + "word ".repeat(20))
            .collect(Collectors.joining("\n\n"));
    String rows = "| a | b |\n| - | - |\n" + ("| " + "cell ".repeat(20) + "| x |\n").repeat(100);

    assertThat(sizes(small).subList(0, 3)).allMatch(size -> size >= 500 && size < 700);
    assertThat(sizes(rows).subList(0, 5)).allMatch(size -> size >= 1490 && size < 1700);
    assertThat(sizes("unbroken text\n".repeat(1000))).allMatch(size -> size <= 3000);
    assertThat(sizes("```\n" + "code\n\n".repeat(1000) + "```")).hasSize(1);
  }

  @Provide
  Arbitrary<String> markdown() {
    return TextGenerators.markdown();
  }

  private static List<Integer> sizes(String markdown) {
    PageText page = text(markdown, Layout.VERBATIM);
    return Chunker.split(page).stream()
        .map(
            chunk ->
                String.join("\n", page.lines().subList(chunk.first() - 1, chunk.last())).length())
        .toList();
  }

  private static PageText text(String markdown, Layout layout) {
    return new PageText(Page.of("https://a.test/", "Title", markdown), layout);
  }
}
