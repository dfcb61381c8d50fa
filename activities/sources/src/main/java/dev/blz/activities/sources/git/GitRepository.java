package dev.blz.activities.sources.git;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.FolderWalker;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A shallow, blobless checkout of the wanted paths of a repository. */
public final class GitRepository {
  private static final Pattern COMMIT = Pattern.compile("\\p{XDigit}{40}");
  private static final Pattern LOCATION_PARTS =
      Pattern.compile("(?:(\\w+)://)?(?:[^@/]+@)?([^/:]*(?::\\d+(?=/))?)[:/]/?(.*)");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final GitClient git;

  public GitRepository(Settings settings, Origin origin, Path scratch) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    this.git = new GitClient(settings, scratch, origin.location());
  }

  /** Checks out the ref, or returns empty if it still points at the known commit. */
  public Optional<OriginSnapshot> open(FileFilter filter, @Nullable String knownCommit)
      throws IOException {
    ResolvedRef ref = resolveRef();
    if (ref.commit().equalsIgnoreCase(knownCommit)) {
      return Optional.empty();
    }
    Path tree = Files.createDirectories(scratch.resolve("tree"));
    SparseCheckout checkout = checkOut(ref.name(), tree);
    FileListing listing = new FileListing(baseUrl(origin));
    FolderWalker.listCheckout(tree, filter, listing);
    checkout
        .submodules()
        .forEach(path -> listing.skip(path, "a submodule; add it as a source of its own"));
    String name = origin.location().replaceFirst("/?(\\.git)?/*$", "").replaceFirst(".*[/:]", "");
    String commit = git.run("rev-parse", "FETCH_HEAD^{commit}").strip();
    return Optional.of(
        new OriginSnapshot(
            name,
            null,
            origin.ref(),
            commit,
            null,
            listing,
            new ProjectFiles(checkout.includable(filter.forIncludes(), settings))));
  }

  /** The URL under which a well-known host shows the files, or else the repository's address. */
  static String baseUrl(Origin origin) {
    Matcher parts = LOCATION_PARTS.matcher(origin.location());
    if (!parts.matches()) {
      throw new IllegalArgumentException("Not a git location: " + origin.location());
    }
    String path = parts.group(2) + "/" + parts.group(3).replaceFirst("/+$", "");
    String ref = FileListing.escape(requireNonNullElse(origin.ref(), "HEAD"));
    String site = "https://" + path.replaceFirst("\\.git$", "");
    return switch (parts.group(2)) {
      case "github.com" -> site + "/blob/" + ref;
      case "gitlab.com" -> site + "/-/blob/" + ref;
      case "bitbucket.org" -> site + "/src/" + ref;
      default -> "git+" + requireNonNullElse(parts.group(1), "ssh") + "://" + path;
    };
  }

  private record ResolvedRef(String name, String commit) {}

  private ResolvedRef resolveRef() throws IOException {
    String ref = requireNonNullElse(origin.ref(), "HEAD");
    if (COMMIT.matcher(ref).matches()) {
      return new ResolvedRef(ref, ref);
    }
    Map<String, String> commits = new HashMap<>();
    git.run("ls-remote", "--", origin.location(), ref, ref + "^{}")
        .lines()
        .map(line -> line.split("\t", 2))
        .filter(fields -> fields.length == 2)
        .forEach(fields -> commits.put(fields[1], fields[0]));
    for (String name : List.of(ref, "refs/heads/" + ref, "refs/tags/" + ref, "refs/" + ref)) {
      String commit = commits.getOrDefault(name + "^{}", commits.get(name));
      if (commit != null) {
        return new ResolvedRef(name, commit);
      }
    }
    String missing = origin.ref() == null ? "default branch" : "branch or tag '" + ref + "'";
    throw new BlzException(
        ErrorCode.INVALID_INPUT,
        origin.location() + " has no " + missing + ".",
        "Give --ref a branch, a tag or all 40 digits of a commit.");
  }

  private SparseCheckout checkOut(String ref, Path tree) throws IOException {
    git.run("--work-tree=" + tree, "init", "--quiet", "--template=");
    git.run("remote", "add", "--", "origin", origin.location());
    git.run(
        "fetch",
        "--quiet",
        "--depth=1",
        "--no-tags",
        "--no-recurse-submodules",
        "--filter=blob:none",
        "--",
        "origin",
        ref);
    SparseCheckout checkout = new SparseCheckout(git, tree, scratch.resolve("git"), origin.paths());
    for (String path : origin.paths()) {
      if (!Files.exists(tree.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            origin.location() + " has no '" + path + "' at " + ref + ".",
            "Give --path a file or folder, from the repository's root.");
      }
    }
    return checkout;
  }
}
