package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The {@code /crawl} skill, in the Agent Skills format. */
public final class Skill {
  /** The path below a folder of skills. The format requires a folder with the skill's name. */
  public static final String FILE = "crawl/SKILL.md";

  private Skill() {}

  public static String text() {
    try (InputStream file = requireNonNull(Skill.class.getResourceAsStream(FILE))) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text without its front matter. */
  static String instructions() {
    return text().replaceFirst("(?s)^---\n.*?\n---\n+", "");
  }
}
