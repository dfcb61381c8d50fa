package dev.blz.library.search;

import static dev.blz.library.store.TestLibrary.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.assembly.Layout;
import dev.blz.library.page.PageId;
import dev.blz.library.store.TestLibrary;
import dev.blz.library.write.Publication;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerTest extends SearchTestBase {
  private static final String FILLER =
      "This sentence only makes the paragraph longer than it was. ".repeat(8).strip();

  private String body(String query, int maxTokens) {
    return answer(query, maxTokens).markdown().replaceAll(" \\(acme@[^)]*\\)", "");
  }

  @Test
  void aPassageHasItsPathCitationAndVersionAndNoLinkTargets() {
    List<PageId> ids =
        fixture.store(
            "acme",
            List.of(
                page(
                    "jobs",
                    "Jobs",
                    "## Retries\n\nA [retry](https://acme.test/r) waits:\n\n```js\nretry[0](  1  )\n```")));
    fixture.writer.publish(
        new Publication(
            TestLibrary.facts("acme").withVersion("2.1"), null, Layout.ASSEMBLED, ids, Map.of()));
    String citation = search("retry").results().get(0).citation();

    assertThat(answer("retry", 500).markdown())
        .isEqualTo(
            "## Jobs > Retries ("
                + citation
                + ", version 2.1)\nA retry waits:\n\n```js\nretry[0](  1  )\n```");
  }

  @Test
  void aTightBudgetGetsTheSentencesThatAnswerAndMarksTheGaps() {
    fixture.publish(
        "acme",
        page(
            "jobs",
            "Jobs",
            FILLER + " " + FILLER + " The backoff doubles after each attempt. " + FILLER));

    assertThat(body("backoff doubles", 70))
        .matches(
            "## Jobs\n… (This [^.]*\\. )*The backoff doubles after each attempt\\.( This [^.]*\\.)* …");
  }

  @Test
  void aRowComesWithTheHeadOfItsTableEvenFromAnotherChunk() {
    String rows =
        IntStream.range(0, 90)
            .mapToObj(n -> "| opt" + n + "     | Sets the value number " + n + "   |\n")
            .collect(Collectors.joining());
    fixture.publish(
        "acme", page("opts", "Options", "| Name   | Effect |\n| ------ | ------ |\n" + rows));

    assertThat(body("opt77", 30))
        .startsWith(
            "## Options\n| Name | Effect |\n|-|-|\n…\n| opt77 | Sets the value number 77 |");
  }

  @Test
  void aSentenceComesWithTheOptionThatItDescribes() {
    String paragraphs =
        IntStream.range(0, 5)
            .mapToObj(n -> n + " is next. " + FILLER + "\n\n")
            .collect(Collectors.joining());
    fixture.publish(
        "acme",
        page(
            "cli",
            "CLI",
            "`--prune`\n\n" + paragraphs + "Stale branches are deleted from the remote too."));

    assertThat(body("stale branches", 40))
        .isEqualTo("## CLI\n`--prune`\n…\nStale branches are deleted from the remote too.");
  }

  @Test
  void aNestedItemComesWithItsParentAndAParagraphWithItsCaption() {
    fixture.publish(
        "acme",
        page(
            "a",
            "A",
            "- Linux\n  - "
                + FILLER
                + "\n- Windows\n  - "
                + FILLER
                + "\n  - The registry holds the settings of each user."),
        page(
            "b",
            "B",
            FILLER + "\n\nE404 (Gone)\n\nThe tombstone of the record was found instead."));

    assertThat(body("registry", 30))
        .isEqualTo("## A\n- Windows\n…\n  - The registry holds the settings of each user.");
    assertThat(body("tombstone", 30))
        .isEqualTo("## B\nE404 (Gone)\n\nThe tombstone of the record was found instead.");
  }

  @Test
  void thePassagesOfAPageStandTogetherInItsOrderAndARepeatedTextComesOnce() {
    String shared = "The cache is kept for a week, unless the cache is full.";
    fixture.publish(
        "acme",
        page(
            "a",
            "One",
            "## First\n\nIt mentions the cache only in passing, among other things.\n\n## Cache\n\n"
                + shared),
        page(
            "b",
            "Two",
            "## Cache\n\n"
                + shared
                + "\n\nEmpty the cache whenever you like, as nothing is lost."));

    String body = body("cache", 500);

    assertThat(body)
        .containsOnlyOnce(shared)
        .containsPattern("(?s)## One > First\n[^#]*(## One > Cache|$)");
  }

  @Test
  void aTermOfADefinitionListIsNotTakenForThatOfTheNextText() {
    fixture.publish(
        "acme",
        page(
            "a",
            "Run",
            "See `--delay` too.\n\n`-f`, `--force`\n:   Ignores locks.\n\n`--delay` *time*\n:   Waits first."));

    assertThat(body("--delay", 200)).isEqualTo("## Run\n`--delay` *time*\n:   Waits first.");
  }

  @Test
  void twoPagesOfOneTitleAreToldApartByTheirPaths() {
    fixture.publish(
        "acme",
        page("setup", "Setup", "Install it with npm."),
        page("v1/setup", "Setup", "Install it with bower."));

    assertThat(body("install", 200)).contains("## Setup, in /setup\n", "## Setup, in /v1/setup\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"max payload of Team plan", "connect ECONNREFUSED 10.2.3.4:9999", "kerberos"})
  void aTableHeadAFileNameOrTheUsersOwnValuesDoNotMakeAMatchWeak(String query) {
    fixture.publish(
        "acme",
        page("kerberos", "Tickets", "They expire."),
        page("a", "Limits", "| Plan | Max payload |\n|---|---|\n| Team | 1 MB |"),
        page("b", "Errors", "`connect ECONNREFUSED` means that it is down."));

    assertThat(answer(query, 200).notes()).isEmpty();
  }

  @Test
  void aSnippetThatReachesCodeShowsItToItsEnd() {
    fixture.publish(
        "acme",
        page("a", "Vault", "## Lock\n\nLock it with:\n\n```\nkit lock\nkit quit\n```\n\nMore."));

    assertThat(search("lock").results().get(0).snippet()).endsWith("kit quit\n```");
  }

  @ParameterizedTest
  @CsvSource({"Intro., 4", "1. First:, 7", "!!! example, 8", "!!! example, 4"})
  void indentedCodeIsNeitherSplitNorAltered(String above, int indent) {
    String table = indent == 4 && above.startsWith("!") ? "" : "| a   | b |\n\ndone  =  true";
    String code = ("hooks[0](retry). Then more.\n" + table).indent(indent).stripTrailing();
    fixture.publish("acme", page("a", "Hooks", above + "\n\n" + code));

    assertThat(body("hooks retry", 200)).contains(code);
  }

  @Test
  void codeThatCannotFitIsPointedToAndNotCut() {
    fixture.publish(
        "acme", page("a", "Data", "```json\n" + "{\"needle\": 1}\n".repeat(400) + "```"));

    assertThat(body("needle", 300))
        .matches("## Data\n\\[A code block of about \\d+ tokens is too long to show here.]");
  }

  @Test
  void saysWhenLittleOrNothingMatchedAndWhenAWordWasRespelled() {
    fixture.publish("acme", page("a", "Jobs", "A job runs in the background."));

    assertThat(answer("background job", 300).notes()).isEmpty();
    assertThat(answer("zeppelin", 300).markdown())
        .isEqualTo("Note: Nothing matched. No page has: zeppelin.");
    assertThat(answer("zeppelin mooring job", 300).notes())
        .containsExactly("Nothing matched well. No page has: zeppelin, mooring.");
    assertThat(answer("bakcground job", 300).notes())
        .containsExactly("Respelled as 'background job'.");
  }

  @Test
  void saysWhenASourceIsStaleOrPartial() {
    fixture.publish("old", page("a", "Jobs", "A job runs."));
    fixture.writer.update(
        "old", facts -> facts.withContentFetchedAt(Instant.now().minus(Duration.ofDays(45))));
    fixture.grow("half", page("a", "Jobs", "A job waits."));

    assertThat(answer("job", 500).notes())
        .satisfiesExactly(
            note -> assertThat(note).startsWith("half is incomplete"),
            note ->
                assertThat(note)
                    .isEqualTo(
                        "old is stale: it was fetched 45 days ago. Update it with `blz sync old`."));
  }

  @Test
  void aSnippetFinishesItsSentenceUnlessItsLengthIsSet() {
    String sentence = "A retry " + "waits and waits\nand waits ".repeat(12) + "at last.";
    fixture.publish("acme", page("a", "Jobs", sentence + " " + FILLER));

    assertThat(search("retry").results().get(0).snippet()).isEqualTo(sentence);
    assertThat(search("retry", request -> request.maxChars = 100).results().get(0).snippet())
        .hasSizeLessThanOrEqualTo(100);
  }
}
