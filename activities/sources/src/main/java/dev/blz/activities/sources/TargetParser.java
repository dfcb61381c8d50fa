package dev.blz.activities.sources;

import static dev.blz.library.error.NextStep.Action.SET_INCLUDE;

import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Origin;
import dev.blz.library.text.PercentEncoding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Parses the TARGET of {@code blz add}. It rejects anything that git or a package manager could
 * mistake for a command-line option.
 */
public final class TargetParser {
  private static final String SYNTAX_HINT =
      "Give a URL, a file or folder, git+URL, or a package: npm:NAME, pypi:NAME, maven:GROUP:NAME, crate:NAME or go:MODULE, each with any @VERSION.";
  private static final Pattern SCHEME =
      Pattern.compile("([a-zA-Z][a-zA-Z0-9+]*):(.*)", Pattern.DOTALL);
  private static final Pattern BARE_HOST =
      Pattern.compile(
          "(?i)(?:[a-z0-9-]+\\.)+(?:com|org|net|io|dev|ai|app|co|edu|gov|info|tech|cloud|site)(?::\\d+)?(?:/.*)?|(?:docs|www)\\.[a-z0-9-]+\\.[a-z.]+(?:/.*)?|(?:[a-z0-9-]+\\.)+[a-z]{2,}(?::\\d+(?:/.*)?|/.*)");
  private static final Pattern LOCAL_HOST =
      Pattern.compile(
          "(?i)(?:(?:[a-z0-9-]+\\.)*localhost|\\d+(?:\\.\\d+){3}|\\[[\\da-f:]+]|[a-z0-9-]+(?=:\\d))(?::\\d+)?(?:/.*)?");

  private TargetParser() {}

  /**
   * @param ref a git ref, or a package version if the target names none
   * @param paths the files or folders of a repository to read
   * @throws BlzException if the target is malformed, or names a file that does not exist
   */
  public static Origin parse(
      String target, @Nullable String ref, List<String> paths, Path workingDirectory) {
    String input = target.strip();
    boolean hasGitOptions = ref != null || !paths.isEmpty();
    if (GitTargetParser.isGitTarget(input)) {
      return GitTargetParser.parse(input, ref, paths, workingDirectory);
    }
    Matcher scheme = SCHEME.matcher(input);
    Origin origin =
        switch (scheme.matches() ? scheme.group(1).toLowerCase(Locale.ROOT) : "") {
          case "npm", "pypi", "maven", "crate", "go" ->
              PackageTargetParser.parse(
                  Origin.Kind.valueOf(scheme.group(1).toUpperCase(Locale.ROOT)),
                  scheme.group(2),
                  ref);
          case "http", "https" -> site(input);
          default -> pathOrHost(input, workingDirectory);
        };
    boolean isPackage = origin.kind().isPackage();
    if (isPackage ? !paths.isEmpty() : hasGitOptions) {
      throw BlzException.withSteps(
          ErrorCode.USAGE,
          "A ref or path is for a git repository, and " + origin.target() + " is not given as one.",
          isPackage
              ? "Choose its files with %s."
              : "Write git+" + origin.location().replace("%", "%%") + ", or use %s.",
          SET_INCLUDE.step());
    }
    return origin;
  }

  /** Completes an address as a browser does: a server on this machine or network has no TLS. */
  public static String withScheme(String address) {
    return address.contains("://")
        ? address
        : (LOCAL_HOST.matcher(address).matches() ? "http://" : "https://") + address;
  }

  /** Parses the path of a file or folder, which need not exist yet. */
  public static Origin path(String input, Path workingDirectory) {
    try {
      String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
      Path path =
          input.startsWith("file:")
              ? Path.of(
                  PercentEncoding.decodeStrictly(input.replaceFirst("^file:(//(localhost)?)?", "")))
              : Path.of(
                  input.equals("~") || input.startsWith("~/") ? home + input.substring(1) : input);
      return Origin.of(
          Origin.Kind.PATH, workingDirectory.resolve(path).toAbsolutePath().normalize().toString());
    } catch (IllegalArgumentException e) {
      throw invalid("'" + SafeText.line(input) + "' is not a path.", SYNTAX_HINT);
    }
  }

  /** Checks a stored or received origin by the same rules as one that the user typed. */
  public static Origin revalidate(Origin origin) {
    return switch (origin.kind()) {
      case SITE, PATH -> origin;
      case GIT -> GitTargetParser.parse(origin.target(), origin.ref(), origin.paths(), Path.of(""));
      case NPM, PYPI, MAVEN, CRATE, GO ->
          parse(origin.target(), null, List.of(), Path.of("")).withAddedFor(origin.addedFor());
    };
  }

  static BlzException invalid(String message, String hint) {
    return new BlzException(ErrorCode.INVALID_INPUT, message, hint);
  }

  private static Origin site(String input) {
    HttpUrl url = HttpUrl.parse(input);
    if (url == null) {
      throw invalid(
          "'" + redact(input) + "' is not a valid URL.", "Write it as https://host/path.");
    }
    if (!url.username().isEmpty() || !url.password().isEmpty()) {
      throw invalid(
          "A URL is stored and shown, so it must not hold a login.",
          "Use --header 'Authorization: Basic ...' instead.");
    }
    return Origin.of(Origin.Kind.SITE, url.toString());
  }

  private static Origin pathOrHost(String input, Path workingDirectory) {
    if (input.isEmpty() || (input.contains("://") && !input.startsWith("file:"))) {
      throw invalid("blz cannot read '" + redact(input) + "'.", SYNTAX_HINT);
    }
    Origin path = path(input, workingDirectory);
    if (Files.exists(Path.of(path.location()))) {
      return path;
    }
    if (BARE_HOST.matcher(input).matches() || LOCAL_HOST.matcher(input).matches()) {
      return site(withScheme(input));
    }
    throw invalid("There is no file or folder at " + redact(path.location()) + ".", SYNTAX_HINT);
  }

  /** Returns the version or ref from the target or the option, and throws if they disagree. */
  static @Nullable String resolveRef(@Nullable String inTarget, @Nullable String option) {
    if (inTarget != null && option != null && !inTarget.equals(option)) {
      throw new BlzException(
          ErrorCode.USAGE,
          "The target names '" + redact(inTarget) + "' but the ref is '" + redact(option) + "'.",
          "Give only one of them.");
    }
    return inTarget != null ? inTarget : option;
  }

  /** Makes the input safe to print: one line, without credentials. */
  static String redact(String input) {
    return SafeText.line(input).replaceFirst("://.*@", "://");
  }
}
