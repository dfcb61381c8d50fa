package dev.blz.library.settings;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The caller's home folder, and the ways of naming it that only a shell would expand. */
public final class UserFolder {
  private static final Pattern REFERENCE =
      Pattern.compile("^(git\\+)?(?:~|\\$HOME|\\$\\{(?:HOME|userHome)})(?=/|$)");

  private UserFolder() {}

  public static Path of(Map<String, String> environment) {
    return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
  }

  /** Replaces a leading {@code ~} or {@code $HOME}, as an MCP client's JSON passes it. */
  public static String expand(String path, Map<String, String> environment) {
    return REFERENCE
        .matcher(path)
        .replaceFirst("$1" + Matcher.quoteReplacement(of(environment).toString()));
  }
}
