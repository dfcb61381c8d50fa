package dev.blz.activities.web.glob;

import dev.blz.library.text.PercentEncoding;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A pattern for URL paths and relative file paths. A path's leading slash is optional.
 *
 * <ul>
 *   <li>{@code *} is any text, slashes too, and a whole segment of two stars is any number of
 *       folders or none. {@code ?} is one character, {@code [a-z]} or {@code [!a-z]} one of a set,
 *       and <code>{a,b}</code> either. A backslash escapes the next character.
 *   <li>A pattern with no slash, except at its end, matches a name at any depth. Any other starts
 *       at the root.
 *   <li>A match on a folder covers everything in it, and {@code /docs/*} matches {@code /docs} too.
 * </ul>
 *
 * Any text is a valid pattern. Matching takes time linear in the path.
 */
public final class Glob {
  private static final int MAX_ALTERNATIVES = 256;
  private static final Pattern INNERMOST_BRACES = Pattern.compile("(?<!\\\\)\\{([^{}]*+)}");

  private final String pattern;
  private final GlobAutomaton automaton;

  private Glob(String pattern) {
    this.pattern = pattern;
    this.automaton = new GlobAutomaton(anchored(composed(pattern.strip())));
  }

  public static Glob of(String pattern) {
    return new Glob(pattern);
  }

  /** Whether the path matches, as it is written or with its percent escapes decoded. */
  public boolean matches(String path) {
    String slashed = (path.startsWith("/") ? "" : "/") + path;
    slashed = slashed.endsWith("/") ? slashed : slashed + "/";
    return automaton.acceptsPrefixOf(composed(slashed))
        || (slashed.contains("%")
            && automaton.acceptsPrefixOf(composed(PercentEncoding.decode(slashed))));
  }

  /** Returns the patterns without braces that this one stands for, or itself if they are many. */
  public List<Glob> alternatives() {
    Set<String> expanded = new LinkedHashSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(pattern));
    while (!pending.isEmpty()) {
      String next = pending.remove();
      Matcher braces = INNERMOST_BRACES.matcher(next);
      if (braces.find()) {
        for (String choice : braces.group(1).split(",", -1)) {
          pending.add(next.substring(0, braces.start()) + choice + next.substring(braces.end()));
        }
      } else {
        expanded.add(next);
      }
      if (expanded.size() + pending.size() > MAX_ALTERNATIVES) {
        return List.of(this);
      }
    }
    return expanded.stream().map(Glob::of).toList();
  }

  /** An accent matches whether it is joined to its letter or, as a Mac stores it, apart. */
  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Rewrites the pattern so that it matches a path from its first slash up to a later slash. */
  private static String anchored(String pattern) {
    String body = pattern.startsWith("./") ? pattern.substring(1) : pattern;
    int slash = body.indexOf('/');
    if (!body.startsWith("/") && !body.startsWith("*")) {
      body = (slash < 0 || slash == body.length() - 1 ? "*/" : "/") + body;
    }
    int end = body.length();
    while (end > 0 && body.charAt(end - 1) == '*') {
      end--;
    }
    return body.startsWith("/", end - 1) ? body.substring(0, end) : body + "/";
  }

  @Override
  public String toString() {
    return pattern;
  }
}
