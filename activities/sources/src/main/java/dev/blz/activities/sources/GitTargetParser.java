package dev.blz.activities.sources;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.sources.listing.FileListing;
import dev.blz.library.source.Origin;
import dev.blz.library.text.PercentEncoding;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses a git target into the repository's address, ref and paths. */
final class GitTargetParser {
  private static final String HOST = "(?:[a-zA-Z0-9][\\w.-]*|\\[[\\p{XDigit}:]+])";
  private static final Pattern URL =
      Pattern.compile("(https?|ssh|git)://(?:([^/]*)@)?(" + HOST + "(?::\\d+)?/[^\\s\\p{Cc}?]+)");
  private static final Pattern SCP_ADDRESS =
      Pattern.compile("(?:\\w[\\w.-]*@)?" + HOST + ":[\\w~/.][\\w~/.+@-]*");

  /** A folder or file as GitHub, any GitLab, or Gitea and Forgejo show it. */
  private static final Pattern WEB_TREE_URL =
      Pattern.compile(
          "(https://git(?:hub|lab)\\.com/.+?/.+?|https?://[^/]+/.+?(?=/-/|/src/(?:branch|tag|commit)/))"
              + "(?:(?:/-)?/(?:tree|blob)|/src/(?:branch|tag|commit))/([^/?]+)/?([^?]*)(?:\\?.*)?");

  private static final Pattern REF =
      Pattern.compile("(?![-+/.])(?!.*(?:\\.\\.|@\\{))[^\\s\\p{Cc}~^:?*\\[\\\\]+");

  private GitTargetParser() {}

  static boolean isGitTarget(String input) {
    return input.matches("(?s)git\\+.*|(?:git|ssh)://.*|git@[^/]+:.*|https?://.*\\.git/?");
  }

  static Origin parse(
      String input, @Nullable String ref, List<String> paths, Path workingDirectory) {
    String address = input.replaceFirst("^git\\+", "");
    String[] parts =
        address.contains("://") || address.contains("@")
            ? address.split("#", 2)
            : new String[] {address};
    Matcher treeUrl = WEB_TREE_URL.matcher(parts[0]);
    if (treeUrl.matches()) {
      List<String> allPaths =
          Stream.concat(
                  Stream.of(PercentEncoding.decode(treeUrl.group(3)))
                      .filter(path -> !path.isEmpty()),
                  paths.stream())
              .toList();
      String treeRef = TargetParser.resolveRef(PercentEncoding.decode(treeUrl.group(2)), ref);
      return parse(treeUrl.group(1), treeRef, allPaths, workingDirectory);
    }
    String resolvedRef = TargetParser.resolveRef(parts.length == 2 ? parts[1] : null, ref);
    if (resolvedRef != null && !REF.matcher(resolvedRef).matches()) {
      throw TargetParser.invalid(
          "'" + TargetParser.redact(resolvedRef) + "' is not a git ref.",
          "Give a branch, a tag or a commit.");
    }
    List<String> normalized =
        paths.stream().map(GitTargetParser::normalizePath).distinct().toList();
    return new Origin(
        Origin.Kind.GIT,
        location(parts[0], workingDirectory),
        resolvedRef,
        normalized.contains("") ? List.of() : normalized);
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
      // Over HTTP, a user name without a password is often a token, so it is dropped.
      return url.group(1).equals("ssh") ? address : url.group(1) + "://" + url.group(3);
    }
    if (address.startsWith("file:")
        || !(address.isEmpty() || address.contains(":") || address.startsWith("-"))) {
      return "file://"
          + FileListing.escape(TargetParser.path(address, workingDirectory).location());
    }
    if (!address.contains("://") && SCP_ADDRESS.matcher(address).matches()) {
      return address;
    }
    throw TargetParser.invalid(
        "'" + TargetParser.redact(address) + "' is not the address of a git repository.",
        "Write git+https://host/repo.git, git+ssh://git@host/repo.git or git+PATH.");
  }

  private static String normalizePath(String input) {
    List<String> names =
        Stream.of(input.strip().split("/"))
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .toList();
    if (names.contains("..") || input.chars().anyMatch(Character::isISOControl)) {
      throw TargetParser.invalid(
          "'" + TargetParser.redact(input) + "' is not a path inside the repository.",
          "Give a file or folder from its root, such as docs.");
    }
    return String.join("/", names);
  }
}
