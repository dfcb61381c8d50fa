package dev.blz.activities.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** What the tests of fetching and of its users start from. */
public final class Given {
  private Given() {}

  /** Settings from environment variables as {@code NAME=value}, with Firecrawl detection off. */
  public static Settings settings(String... variables) {
    Map<String, String> environment = new HashMap<>(Map.of("BLZ_FIRECRAWL_DETECT_URL", "off"));
    Stream.of(variables)
        .map(text -> text.split("=", 2))
        .forEach(pair -> environment.put(pair[0], pair[1]));
    return Settings.load(Home.under(Path.of("target", "no-home")), environment);
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static FetchFailure failure(FetchResult result) {
    assertThat(result).isInstanceOf(FetchResult.Failed.class);
    return ((FetchResult.Failed) result).failure();
  }
}
