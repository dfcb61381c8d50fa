package dev.blz.activities.sources.packages;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.include.IncludedFile;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * The repository that a package's metadata names. The package's author wrote it, so it is
 * untrusted.
 *
 * @param url an http or https address with no login, query or fragment
 * @param folder the package's own within a monorepo, or an empty string
 */
public record UpstreamRepository(HttpUrl url, String folder) {
  private static final Map<String, String> SHORTHANDS =
      Map.of("github", "github.com", "gitlab", "gitlab.com", "bitbucket", "bitbucket.org");
  private static final Set<String> FORGES =
      Set.of("github.com", "gitlab.com", "bitbucket.org", "codeberg.org");
  private static final Pattern SHORTHAND = Pattern.compile("(?:(\\w++):)?([\\w-]++/[\\w.-]++)");
  private static final Pattern SSH_OR_GIT =
      Pattern.compile("(?:(?:ssh|git)://(?:[^@/]++@)?|git@)([\\w.-]++)(?::\\d++(?=/))?[:/]/?(.*)");
  private static final Pattern WEB_VIEW =
      Pattern.compile("(.*?)(?:/-)?/(?:tree|blob|src)/[^/]++/?(.*)");

  /** Reads an address in the forms that registries hold. A path or another protocol gives none. */
  public static Optional<UpstreamRepository> parse(String address, String folder) {
    String text = address.strip().replaceFirst("^(?:scm:git:|scm:|git\\+)", "");
    Matcher shorthand = SHORTHAND.matcher(text);
    Matcher ssh = SSH_OR_GIT.matcher(text);
    if (shorthand.matches()
        && SHORTHANDS.containsKey(requireNonNullElse(shorthand.group(1), "github"))) {
      text =
          "https://"
              + SHORTHANDS.get(requireNonNullElse(shorthand.group(1), "github"))
              + "/"
              + shorthand.group(2);
    } else if (ssh.matches()) {
      text = "https://" + ssh.group(1) + "/" + ssh.group(2);
    }
    HttpUrl url = HttpUrl.parse(text);
    if (url == null || url.encodedPath().equals("/")) {
      return Optional.empty();
    }
    boolean onForge = FORGES.contains(url.host());
    Matcher view = WEB_VIEW.matcher(url.encodedPath());
    boolean isView = onForge && view.matches();
    String path = isView ? view.group(1) : url.encodedPath();
    HttpUrl.Builder clean =
        url.newBuilder()
            .scheme(onForge ? "https" : url.scheme())
            .username("")
            .password("")
            .query(null)
            .fragment(null)
            .encodedPath(
                url.host().equals("github.com")
                    ? path.replaceFirst("^(/[^/]++/[^/]++).*", "$1")
                    : path.isEmpty() ? "/" : path);
    return Optional.of(
        new UpstreamRepository(
            clean.build(),
            IncludedFile.join("", isView && folder.isEmpty() ? view.group(2) : folder)));
  }

  /** Whether it is on a well-known public host, whose redirects follow a renamed repository. */
  public boolean isOnForge() {
    return FORGES.contains(url.host());
  }
}
