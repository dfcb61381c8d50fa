package dev.blz.activities.convert.llms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.source.IndexEntry;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import okhttp3.HttpUrl;

class LlmsProperties {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "\n",
            "\n",
            "\n",
            "\r\n",
            "# A",
            "## ",
            "- ",
            "[",
            "]",
            "(",
            ")",
            "[t](/u)",
            "```",
            "---",
            "url: /x",
            "Source: https://a.test/s",
            "--- BEGIN CONTENT ---",
            "--- END CONTENT ---",
            "words",
            " ",
            "\\",
            ">",
            "|",
            "日本")
        .list()
        .ofMaxSize(60)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 300)
  void joiningThePagesRestoresTheFile(@ForAll("texts") String text) throws IOException {
    assertThat(LlmsFullTxtTest.joined(LlmsFullTxtTest.split(text, null)))
        .isEqualTo(text.lines().map(line -> line + "\n").collect(Collectors.joining()));
  }

  @Property(seed = "2", tries = 300)
  void entriesAreAbsoluteNamedAndDistinct(@ForAll("texts") String text) {
    List<IndexEntry> entries =
        LlmsTxt.parse("https://a.test/llms.txt", text, Integer.MAX_VALUE).index().entries();

    assertThat(entries)
        .allMatch(entry -> HttpUrl.parse(entry.url()) != null && !entry.title().isBlank());
    assertThat(entries).extracting(IndexEntry::url).doesNotHaveDuplicates();
  }
}
