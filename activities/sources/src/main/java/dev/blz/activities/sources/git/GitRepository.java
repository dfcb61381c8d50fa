package dev.blz.activities.sources.git;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.FolderWalker;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.packages.PackageFiles;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A shallow, blobless checkout of the wanted paths of a repository. */
public final class GitRepository {
  private static final Pattern LOCATION_PARTS =
      Pattern.compile("(?:(\\w+)://)?(?:[^@/]+@)?([^/:]*(?::\\d+(?=/))?)[:/]/?(.*)");

  private final Settings settings;
  private final Origin origin;
  private final Path scratch;
  private final GitClient git;

  public GitRepository(Settings settings, Origin origin, Path scratch) {
    this(settings, origin, scratch, new GitClient(settings, scratch, origin.location()));
  }

  GitRepository(Settings settings, Origin origin, Path scratch, GitClient git) {
    this.settings = settings;
    this.origin = origin;
    this.scratch = scratch;
    this.git = git;
  }

  /** Checks out the ref, or returns empty if it still points at the known commit. */
  public Optional<OriginSnapshot> open(Selection selection, @Nullable String knownCommit)
      throws IOException {
    RemoteRefs.Resolved ref = RemoteRefs.resolve(git, origin);
    if (ref.commit().equalsIgnoreCase(knownCommit)) {
      return Optional.empty();
    }
    Path tree = Files.createDirectories(scratch.resolve("tree"));
    SparseCheckout checkout = checkOut(ref.name(), ref.origin().paths(), tree);
    FileFilter filter = new FileFilter(selection, ref.origin().paths());
    FileListing listing = new FileListing(baseUrl(ref.origin()));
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
            ref.origin().ref(),
            commit,
            null,
            listing,
            new ProjectFiles(checkout.includable(filter.forIncludes(), settings))));
  }

  /**
   * Checks out the guides at the origin's tag, if there are any. {@code own} is a package's folder.
   */
  Optional<OriginSnapshot> openGuides(String own) throws IOException {
    Path tree = Files.createDirectories(scratch.resolve("tree")).toRealPath();
    fetch("refs/tags/" + origin.ref(), tree);
    List<String> guides =
        GuideFiles.among(
            List.of(
                git.run("ls-tree", "-r", "-z", "--name-only", "--full-tree", "FETCH_HEAD")
                    .split("\0", -1)),
            own);
    if (guides.isEmpty()) {
      return Optional.empty();
    }
    List<String> folders = guides.stream().map(GuideFiles::folderOf).distinct().toList();
    SparseCheckout checkout = new SparseCheckout(git, tree, scratch.resolve("git"), folders);
    FileListing listing = new FileListing(baseUrl(origin));
    PackageFiles.existing(tree, guides, settings).forEach(listing::add);
    ProjectFiles project =
        new ProjectFiles(checkout.includable(FileFilter.DEFAULTS.forIncludes(), settings));
    return Optional.of(
        new OriginSnapshot(origin.location(), null, origin.ref(), "", null, listing, project));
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

  private SparseCheckout checkOut(String ref, List<String> paths, Path tree) throws IOException {
    fetch(ref, tree);
    SparseCheckout checkout = new SparseCheckout(git, tree, scratch.resolve("git"), paths);
    for (String path : paths) {
      if (!Files.exists(tree.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            origin.location() + " has no '" + path + "' at " + ref + ".",
            "Give --path a file or folder, from the repository's root.");
      }
    }
    return checkout;
  }

  /** A repository that is served as plain files can only be fetched with its whole history. */
  private void fetch(String ref, Path tree) throws IOException {
    git.configure("fetch.recurseSubmodules", "false");
    initialize(tree);
    try {
      git.run(
          "fetch", "--quiet", "--no-tags", "--depth=1", "--filter=blob:none", "--", "origin", ref);
    } catch (BlzException e) {
      if (!e.problem().message().contains("dumb http")) {
        throw e;
      }
      // The failed fetch has made this a partial clone, in which git would ask such a server for
      // each missing object by starting itself again, without end.
      AtomicFiles.deleteTree(scratch.resolve("git"));
      initialize(tree);
      git.run("fetch", "--quiet", "--no-tags", "--", "origin", ref);
    }
  }

  private void initialize(Path tree) throws IOException {
    git.run("--work-tree=" + tree, "init", "--quiet", "--template=");
    git.run("remote", "add", "--", "origin", origin.location());
  }
}
