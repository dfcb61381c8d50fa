package dev.blz.activities.projects.python;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.projects.scan.DependencyUse;
import dev.blz.activities.projects.scan.ProjectScan;
import dev.blz.activities.projects.scan.Requirement;
import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.library.source.Origin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads pip's requirements format, with the files that it includes. */
final class RequirementsFile {
  private static final Pattern INCLUDE =
      Pattern.compile("(-[rc]|--requirement|--constraint)[=\\s]*+[\"']?(.+?)[\"']?");
  private static final Pattern EDITABLE = Pattern.compile("^(?:-e|--editable)[=\\s]*+");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)#.*");
  private static final Pattern LOCATION =
      Pattern.compile("[\\w+]++:\\S.*|[./~].*|[^\\s@]*(?:/|\\.whl|\\.zip|\\.tar\\.gz)\\S*");
  private static final Pattern EGG = Pattern.compile("[#&]egg=([\\w.-]++)");

  /**
   * A compiled file says below each pin what wants it: a file of the project, or other packages.
   */
  private static final Pattern WANTED_BY_PROJECT =
      Pattern.compile("-r |\\((?:\\S*/)?(?:pyproject\\.toml|setup\\.\\w++)");

  private final ProjectScan scan;
  private final Set<Path> visited = new HashSet<>();
  private final List<PythonRequirement> requirements = new ArrayList<>();

  RequirementsFile(ProjectScan scan) {
    this.scan = scan;
  }

  List<PythonRequirement> requirements() {
    return List.copyOf(requirements);
  }

  void read(Path file, DependencyUse use) {
    if (!visited.add(file.normalize())) {
      return;
    }
    List<String> lines =
        scan.files().text(file).replaceAll("(?m)^(?!\\s*#)(.*)\\\\ *\\n", "$1 ").lines().toList();
    for (int at = 0; at < lines.size(); at++) {
      String line = COMMENT.matcher(lines.get(at).replace('\u00A0', ' ')).replaceFirst("").strip();
      Matcher include = INCLUDE.matcher(line);
      String spec = EDITABLE.matcher(line).replaceFirst("").replaceFirst("\\s--?[a-zA-Z].*", "");
      if (include.matches()) {
        readIncluded(
            file,
            include.group(2),
            include.group(1).matches("-c|--con.*") ? DependencyUse.TRANSITIVE : use);
      } else if (LOCATION.matcher(spec).matches()) {
        Matcher egg = EGG.matcher(spec);
        String name = egg.find() ? egg.group(1) : DownloadTool.redact(spec);
        if (!spec.matches("\\.(?:/?\\[.*)?/?")) {
          scan.skip(
              new Requirement(Origin.Kind.PYPI, name, use, requireNonNull(file.getParent())),
              PythonRequirement.reasonFor(spec));
        }
      } else if (!spec.isEmpty() && !spec.startsWith("-")) {
        PythonRequirement.parse(
                spec, isWantedByPackages(lines, at) ? DependencyUse.TRANSITIVE : use)
            .ifPresentOrElse(
                requirements::add,
                () ->
                    scan.note(
                        file + " has a line that is no requirement: " + DownloadTool.redact(spec)));
      }
    }
  }

  private void readIncluded(Path from, String target, DependencyUse use) {
    if (target.contains("://") || !scan.files().watch(from.resolveSibling(target))) {
      scan.note(
          from
              + " includes "
              + DownloadTool.redact(target)
              + ", which is not on this disk and was not read.");
    } else {
      read(from.resolveSibling(target), use);
    }
  }

  private static boolean isWantedByPackages(List<String> lines, int at) {
    String notes =
        lines.get(at)
            + lines.stream()
                .skip(at + 1L)
                .takeWhile(line -> line.matches("\\s++#.*"))
                .collect(joining());
    return notes.contains("# via") && !WANTED_BY_PROJECT.matcher(notes).find();
  }
}
