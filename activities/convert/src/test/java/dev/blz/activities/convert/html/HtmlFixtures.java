package dev.blz.activities.convert.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.Conversion.Converted;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.Map;

/** Reads small pages for the tests. */
final class HtmlFixtures {
  static final String URL = "https://acme.test/docs/guide/";
  static final String PROSE =
      "Widgets are configured in one file, which is read once when the program starts.";

  private HtmlFixtures() {}

  static Settings settings(Map<String, String> environment) {
    return Settings.load(Home.under(Path.of("no-such-home").toAbsolutePath()), environment);
  }

  static Conversion read(String html) {
    return new HtmlReader(settings(Map.of())).read(URL, html, ContentSelectors.NONE);
  }

  static Converted converted(String html) {
    Conversion result = read(html);
    assertThat(result).isInstanceOf(Converted.class);
    return (Converted) result;
  }

  /** Returns the Markdown of a page whose main element has this content. */
  static String markdownOf(String content) {
    return pageOf(content).markdown();
  }

  static Page pageOf(String content) {
    return converted("<main>" + content + "</main>").page();
  }

  static String lineOf(Page page, String id) {
    Anchor anchor =
        page.anchors().stream().filter(a -> a.id().equals(id)).findFirst().orElseThrow();
    return page.markdown().split("\n", -1)[anchor.line() - 1];
  }
}
