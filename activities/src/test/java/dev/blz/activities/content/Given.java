package dev.blz.activities.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.extract.Extraction;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Content as a server at acme.test would send it. */
final class Given {
  static final String BASE = "https://acme.test/docs/";
  static final ContentReader READER =
      new ContentReader(Settings.load(Home.under(Path.of("target", "content-home")), Map.of()));

  private Given() {}

  static Extraction.Extracted extracted(String name, byte[] bytes) {
    Extraction extraction = READER.read(BASE + name, null, null, bytes);
    assertThat(extraction).isInstanceOf(Extraction.Extracted.class);
    return (Extraction.Extracted) extraction;
  }

  static Page page(String name, String text) {
    return extracted(name, text.getBytes(UTF_8)).page();
  }

  static String markdown(String name, String text) {
    return page(name, text).markdown();
  }

  /** The lines that the page's heading anchors point at. */
  static List<String> headings(Page page) {
    List<String> lines = page.markdown().lines().toList();
    return page.anchors().stream()
        .filter(anchor -> anchor.kind() == Anchor.Kind.HEADING)
        .map(anchor -> lines.get(anchor.line() - 1))
        .toList();
  }
}
