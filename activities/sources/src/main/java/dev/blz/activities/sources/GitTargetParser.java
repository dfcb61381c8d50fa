package dev.blz.activities.sources;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.sources.tree.FileListing;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the address, ref and paths of a repository. */
final class GitTargetParser {
  private static final String HOST = "(?:[a-zA-Z0-9][\\w.-]*|\\[[\\p{XDigit}:]+])";
  private static final Pattern URL =
      Pattern.compile("(https?|ssh|git)://(?:([^/]*)@)?(" + HOST + "(?::\\d+)?/[^\\s\\p{Cc}?]+)");
  private static final Pattern SCP =
      Pattern.compile("(?:\\w[\\w.-]*@)?" + HOST + ":[\\w~/.][\\w~/.+@-]*");
  private static final Pattern FOLDER_PAGE =
      Pattern.compile("(https://git(?:hub|lab)\\.com/.+?/.+?)(?:/-)?/(?:tree|blob)/([^/]+)/?(.*)");
  private static final Pattern REF =
      Pattern.compile("(?![-+/.])(?!.*(?:\\.\\.|@\\{))[^\\s\\p{Cc}~^:?*\\[\\\\]+");

  private GitTargetParser() {}

  static boolean isOne(String typed) {
    return typed.matches("(?s)git\\+.*|(?:git|ssh)://.*|git@[^/]+:.*|https?://.*\\.git/?");
  }

  static Origin parse(
      String typed, @Nullable String ref, List<String> paths, Path workingDirectory) {
    String address = typed.replaceFirst("^git\\+", "");
    String[] parts =
        address.contains("://") || address.contains("@")
            ? address.split("#", 2)
            : new String[] {address};
    Matcher page = FOLDER_PAGE.matcher(parts[0]);
    if (page.matches()) {
      List<String> more =
          Stream.concat(Stream.of(page.group(3)).filter(path -> !path.isEmpty()), paths.stream())
              .toList();
      return parse(page.group(1), TargetParser.version(page.group(2), ref), more, workingDirectory);
    }
    String wanted = TargetParser.version(parts.length == 2 ? parts[1] : null, ref);
    if (wanted != null && !REF.matcher(wanted).matches()) {
      throw TargetParser.invalid(
          "'" + TargetParser.shown(wanted) + "' is not a git ref.",
          "Give a branch, a tag or a commit.");
    }
    List<String> parted = paths.stream().map(GitTargetParser::path).distinct().toList();
    return new Origin(
        Origin.Kind.GIT,
        location(parts[0], workingDirectory),
        wanted,
        parted.contains("") ? List.of() : parted);
  }

  private static String location(String address, Path workingDirectory) {
    Matcher url = URL.matcher(address);
    if (url.matches()) {
      String user = requireNonNullElse(url.group(2), "");
      if (user.contains(":") || user.startsWith("-")) {
        throw TargetParser.invalid(
            "A URL is stored and shown, so it must not hold a login.",
            "Use git's credential helper, or the settings git.token and git.token_url.");
      }
      // Over HTTP a lone user name is often a token.
      return url.group(1).equals("ssh") ? address : url.group(1) + "://" + url.group(3);
    }
    if (address.startsWith("file:")
        || !(address.isEmpty() || address.contains(":") || address.startsWith("-"))) {
      return "file://"
          + FileListing.escape(TargetParser.path(address, workingDirectory).location());
    }
    if (!address.contains("://") && SCP.matcher(address).matches()) {
      return address;
    }
    throw TargetParser.invalid(
        "'" + TargetParser.shown(address) + "' is not the address of a git repository.",
        "Write git+https://host/repo.git, git+ssh://git@host/repo.git or git+PATH.");
  }

  private static String path(String typed) {
    List<String> names =
        Stream.of(typed.strip().split("/"))
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .toList();
    if (names.contains("..") || typed.chars().anyMatch(Character::isISOControl)) {
      throw TargetParser.invalid(
          "'" + TargetParser.shown(typed) + "' is not a path inside the repository.",
          "Give a file or folder from its root, such as docs.");
    }
    return String.join("/", names);
  }
}
