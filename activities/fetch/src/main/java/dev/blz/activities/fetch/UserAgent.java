package dev.blz.activities.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The User-Agent that blz sends. */
public final class UserAgent {
  /** The product token that robots.txt rules are matched against. */
  public static final String NAME = "blz";

  public static final String VALUE = NAME + "/" + version();

  private UserAgent() {}

  private static String version() {
    Properties build = new Properties();
    try (InputStream in =
        UserAgent.class.getResourceAsStream("/META-INF/maven/dev.blz/blz-fetch/pom.properties")) {
      if (in != null) {
        build.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return build.getProperty("version", "dev");
  }
}
