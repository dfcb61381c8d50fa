package dev.blz.cli.commands.agents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The {@code /crawl} skill, in the Agent Skills format. */
final class Skill {
  /** Below a folder of skills; the format wants the skill's name as its folder's. */
  static final String FILE = "crawl/SKILL.md";

  private Skill() {}

  static String text() {
    try (InputStream file = requireNonNull(Skill.class.getResourceAsStream(FILE))) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Without the front matter. */
  static String instructions() {
    return text().replaceFirst("(?s)^---\n.*?\n---\n+", "");
  }
}
