package dev.blz.activities.convert;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AsciiDocTest {
  private static String read(String text) {
    return ContentFixtures.markdown("a.adoc", text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|===\n|Name |Value\n\n|wind\n|a, `b`\n|===",
        "[%header,cols=\"1,1a\"]\n|===\n|Name\n|Value\n^|wind .^|a,\n`b`\n|===",
        ",===\nName,Value\n\nwind,\"a, `b`\"\n,==="
      })
  void readsEveryFormOfTable(String table) {
    assertThat(read(table)).isEqualTo("| Name | Value |\n| --- | --- |\n| wind | a, `b` |");
  }

  @Test
  void tellsUnderlinedHeadingsFromListings() {
    assertThat(read("fly(1)\n======\n\nNAME\n----\nText that is long:\n----\ncode\n----"))
        .isEqualTo("# fly(1)\n\n## NAME\n\nText that is long:\n\n```\ncode\n```");
  }

  @Test
  void substitutesAttributesInCodeOnlyWhereAsked() {
    assertThat(
            read(
                ":v: 4.2\n\n[source,xml,subs=\"attributes+\"]\n----\n<v>{v}</v>\n----\n\n----\n{v}\n----"))
        .isEqualTo("```xml\n<v>4.2</v>\n```\n\n```\n{v}\n```");
  }

  @Test
  void nestsListsAndAttachesBlocks() {
    assertThat(
            read("* outer\n. inner\n+\n----\ngo()\n----\n* last\n\nAfter.\n\n--fast::\n\tHurry."))
        .isEqualTo(
            "- outer\n  1. inner\n\n     ```\n     go()\n     ```\n\n- last\n\nAfter.\n\n**--fast**\n\nHurry.");
  }

  @Test
  void keepsOnlyTheLinesWhoseConditionHolds() {
    assertThat(
            read(
                ":n: 3\n\nifdef::n[A]\nifndef::n[]\nB\nifdef::n[]\nC\nendif::[]\nendif::[]\nifeval::[{n} > 20]\nD\nendif::[]"))
        .isEqualTo("A");
  }

  @Test
  void readsInlineMarkup() {
    assertThat(
            read(
                "== Use it\n\nTIP: *Run* `+a_b_ {c}+`, see <<_use_it>> and https://a.test/[the long\nguide^]."))
        .endsWith(
            "> **Tip**\n>\n> **Run** `a_b_ {c}`, see [Use it](#_use_it) and [the long guide](https://a.test/).");
  }

  @ParameterizedTest
  @ValueSource(strings = {" // <1> <2>", " # <.><.>", " <!--1--> <!--2-->", " <1> <2>"})
  void movesCalloutsOutOfTheCodeAndNamesTheirLines(String marks) {
    assertThat(read("----\n\nif a:\n  go()" + marks + "\n----\n<.> *Runs*.\n<.> Ends."))
        .isEqualTo(
            "```\nif a:\n  go()\n```\n\n1. Line 2, `go()`: **Runs**.\n2. Line 2, `go()`: Ends.");
  }

  @Test
  void explainsTheCodeOfSeveralTabsWithOneList() {
    assertThat(
            read(
                "----\nget<1>\n----\n\n== S\n\n----\nx();\ngo(); // <1>\n----\n\n----\n// <1>\ngo()\n----\n<1> Runs."))
        .isEqualTo(
            "```\nget<1>\n```\n\n## S\n\n```\nx();\ngo();\n```\n\n```\ngo()\n```\n\n1. Line 2, `go();`; line 1, `go()`: Runs.");
  }

  @Test
  void keepsInTheCodeWhatOnlyLooksLikeACallout() {
    assertThat(read("----\ni-- <1>\nget<2>\nb \\<1>\nc<1>()\nd # <1>\n----\n<1> Both."))
        .isEqualTo("```\ni--\nget<2>\nb <1>\nc<1>()\nd\n```\n\n1. Lines 1, 5: Both.");
  }
}
