package dev.blz.activities.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Content as a server at acme.test would send it. */
final class ContentFixtures {
  static final String BASE = "https://acme.test/docs/";
  static final ContentReader READER =
      new ContentReader(Settings.load(Home.under(Path.of("target", "content-home")), Map.of()));

  private ContentFixtures() {}

  static Conversion.Converted converted(String name, byte[] bytes) {
    Conversion conversion = READER.read(BASE + name, null, null, bytes);
    assertThat(conversion).isInstanceOf(Conversion.Converted.class);
    return (Conversion.Converted) conversion;
  }

  static Page page(String name, String text) {
    return converted(name, text.getBytes(UTF_8)).page();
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
