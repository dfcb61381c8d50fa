package dev.blz.activities.sources.git;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Asks a repository which commit an origin's ref names. */
final class RemoteRefs {
  private static final Pattern COMMIT = Pattern.compile("\\p{XDigit}{40}");

  private RemoteRefs() {}

  /**
   * @param origin with the ref and paths that the repository has shown to be meant
   * @param name the ref's full name, to fetch
   */
  record Resolved(Origin origin, String name, String commit) {}

  static Resolved resolve(GitClient git, Origin origin) throws IOException {
    String ref = requireNonNullElse(origin.ref(), "HEAD");
    if (COMMIT.matcher(ref).matches()) {
      return new Resolved(origin, ref, ref);
    }
    Map<String, String> commits = new HashMap<>();
    git.run(
            "ls-remote",
            "--",
            origin.location(),
            ref,
            ref + "^{}",
            "refs/heads/" + ref + "/*",
            "refs/tags/" + ref + "/*")
        .lines()
        .map(line -> line.split("\t", 2))
        .filter(fields -> fields.length == 2)
        .forEach(fields -> commits.put(fields[1], fields[0]));
    for (Origin reading : readings(origin)) {
      String wanted = requireNonNullElse(reading.ref(), "HEAD");
      for (String name :
          List.of(wanted, "refs/heads/" + wanted, "refs/tags/" + wanted, "refs/" + wanted)) {
        String commit = commits.getOrDefault(name + "^{}", commits.get(name));
        if (commit != null) {
          return new Resolved(reading, name, commit);
        }
      }
    }
    String missing = origin.ref() == null ? "default branch" : "branch or tag '" + ref + "'";
    throw new BlzException(
        ErrorCode.INVALID_INPUT,
        origin.location() + " has no " + missing + ".",
        "Give --ref a branch, a tag or all 40 digits of a commit.");
  }

  /** In a URL such as {@code /tree/release/2.0/docs}, nothing marks where the ref ends. */
  private static List<Origin> readings(Origin origin) {
    List<Origin> readings = new ArrayList<>(List.of(origin));
    if (origin.ref() == null || origin.paths().isEmpty()) {
      return readings;
    }
    List<String> names = List.of(origin.paths().get(0).split("/", -1));
    for (int taken = 1; taken <= names.size(); taken++) {
      List<String> paths = new ArrayList<>(origin.paths());
      paths.set(0, String.join("/", names.subList(taken, names.size())));
      paths.remove("");
      String ref = origin.ref() + "/" + String.join("/", names.subList(0, taken));
      readings.add(new Origin(origin.kind(), origin.location(), ref, paths));
    }
    return readings;
  }
}
