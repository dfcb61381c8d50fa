package dev.blz.activities.projects.python;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.sources.listing.SourceFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the markers of PEP 508 for this machine. A comparison of something unknown, such as
 * {@code extra}, counts as true.
 */
final class EnvironmentMarker {
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*+'|\"[^\"]*+\"|[<>=!~]++|not\\s++in\\b|[\\w.]++|[()]");
  private static final int MAX_TOKENS = 2_000;

  private final Map<String, String> variables;
  private final Deque<String> tokens;

  private EnvironmentMarker(String marker, Map<String, String> variables) {
    this.variables = variables;
    tokens =
        new ArrayDeque<>(
            TOKEN.matcher(marker).results().limit(MAX_TOKENS).map(MatchResult::group).toList());
  }

  /** {@code python} is the interpreter's version, if that is known. */
  static boolean holds(String marker, Optional<String> python) {
    boolean isMac = System.getProperty("os.name").startsWith("Mac");
    Map<String, String> variables =
        new HashMap<>(
            Map.of(
                "os_name", "posix",
                "sys_platform", isMac ? "darwin" : "linux",
                "platform_system", isMac ? "Darwin" : "Linux",
                "implementation_name", "cpython",
                "platform_python_implementation", "CPython"));
    python.ifPresent(
        version -> {
          variables.put("python_full_version", version);
          variables.put("python_version", version.replaceFirst("^(\\d+\\.\\d+).*", "$1"));
        });
    return marker.isBlank() || new EnvironmentMarker(marker, variables).either();
  }

  /** Orders versions by their numbers, in which a missing one is zero. */
  static int compareVersions(String one, String other) {
    UnaryOperator<String> key =
        version -> SourceFile.withPaddedNumbers(version.replaceFirst("(?:\\.0)+$", ""));
    return key.apply(one).compareTo(key.apply(other));
  }

  private boolean either() {
    boolean result = both();
    while (skip("or")) {
      result |= both();
    }
    return result;
  }

  private boolean both() {
    boolean result = comparison();
    while (skip("and")) {
      result &= comparison();
    }
    return result;
  }

  private boolean comparison() {
    if (skip("(")) {
      boolean result = either();
      skip(")");
      return result;
    }
    String left = value();
    String operator = requireNonNullElse(tokens.poll(), "");
    String right = value();
    if (left == null || right == null) {
      return true;
    }
    int order = compareVersions(left, right);
    boolean same =
        right.endsWith(".*") ? (left + ".").startsWith(right.replace("*", "")) : order == 0;
    return switch (operator) {
      case "==", "===" -> same;
      case "!=" -> !same;
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=", "~=" -> order >= 0;
      default -> right.contains(left) == operator.equals("in");
    };
  }

  private @Nullable String value() {
    String token = requireNonNullElse(tokens.poll(), "");
    return token.matches("['\"].*") ? token.substring(1, token.length() - 1) : variables.get(token);
  }

  private boolean skip(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }
}
