package dev.blz.activities.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.include.FileTree;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  /** Reads the first of these paths and texts as a file of a folder that holds them all. */
  static Conversion.Converted inFolder(String... pathsAndTexts) {
    Map<String, String> files = new HashMap<>();
    for (int at = 0; at < pathsAndTexts.length; at += 2) {
      files.put(pathsAndTexts[at], pathsAndTexts[at + 1]);
    }
    FileTree tree =
        new FileTree() {
          @Override
          public Collection<String> paths() {
            return files.keySet();
          }

          @Override
          public Optional<String> read(String path) {
            return Optional.ofNullable(files.get(path));
          }
        };
    byte[] bytes = pathsAndTexts[1].getBytes(UTF_8);
    Includes includes = new Includes(new ProjectFiles(tree), pathsAndTexts[0], 200_000);
    Conversion conversion =
        READER.readFile("file:///kite/" + pathsAndTexts[0], bytes, bytes.length, includes);
    assertThat(conversion).isInstanceOf(Conversion.Converted.class);
    return (Conversion.Converted) conversion;
  }

  static String markdownInFolder(String... pathsAndTexts) {
    return inFolder(pathsAndTexts).page().markdown();
  }

  static String failure(String name, byte[] bytes) {
    return ((Conversion.Failed) READER.read(BASE + name, null, null, bytes)).message();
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
