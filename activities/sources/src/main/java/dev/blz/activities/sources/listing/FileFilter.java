package dev.blz.activities.sources.listing;

import dev.blz.activities.web.glob.Glob;
import dev.blz.activities.web.glob.GlobFilter;
import dev.blz.library.source.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Applies the user's include and exclude globs, and the default exclusions. */
public final class FileFilter {
  private static final Map<String, Pattern> DEFAULT_EXCLUSIONS =
      new TreeMap<>(
          Map.of(
              "hidden", Pattern.compile("\\..*"),
              "installed or compiled",
                  Pattern.compile("node_modules|bower_components|site-packages|__pycache__|venv"),
              "lock file",
                  Pattern.compile(
                      ".*\\.lock|.*-lock\\.(?:json|yaml)|npm-shrinkwrap\\.json|go\\.sum"),
              "generated", Pattern.compile(".*\\.min\\.(?:js|css)|.*\\.(?:[cm]?js|css|ts)\\.map"),
              "key or secret",
                  Pattern.compile(".*\\.(?:pem|key|env|tfstate)|id_(?:rsa|dsa|ecdsa|ed25519)")));

  /** Hidden files that hold no secrets, and that documentation often shows as examples. */
  private static final List<String> PUBLIC_HIDDEN_NAMES =
      List.of(
          ".github",
          ".gitlab",
          ".gitlab-ci.yml",
          ".circleci",
          ".devcontainer",
          ".gitbook",
          ".vitepress",
          ".vuepress",
          ".editorconfig",
          ".gitignore",
          ".dockerignore",
          ".pre-commit-config.yaml",
          ".readthedocs.yaml",
          ".readthedocs.yml",
          ".env.example");

  /** Applies only the default exclusions. */
  public static final FileFilter DEFAULTS = new FileFilter(List.of());

  private final List<String> paths;
  private final GlobFilter globs;
  private final List<String> explicitNames;

  /** {@code paths} are the parts of a repository that the user asked for. */
  public FileFilter(Selection selection, List<String> paths) {
    this.paths = paths;
    globs = GlobFilter.of(selection.include(), selection.exclude());
    explicitNames =
        Stream.concat(globs.expandedIncludes().stream().map(Glob::toString), paths.stream())
            .flatMap(pattern -> Stream.of(pattern.split("/")))
            .toList();
  }

  private FileFilter(List<String> explicitNames) {
    this.paths = List.of();
    this.globs = GlobFilter.of(List.of(), List.of());
    this.explicitNames = explicitNames;
  }

  /** The filter for what a page may include or link to. The user's globs do not narrow it. */
  public FileFilter forIncludes() {
    return new FileFilter(
        Stream.concat(explicitNames.stream(), PUBLIC_HIDDEN_NAMES.stream()).toList());
  }

  /** Whether no file or folder name in the path is excluded by default. */
  public boolean allowsEveryName(String path) {
    return Stream.of(path.split("/")).allMatch(name -> defaultExclusion(name).isEmpty());
  }

  /** Whether this file or folder of a repository is neither within nor above a wanted path. */
  boolean isBesidePaths(String path) {
    return !paths.isEmpty()
        && paths.stream()
            .noneMatch(
                wanted -> (path + "/").startsWith(wanted + "/") || wanted.startsWith(path + "/"));
  }

  public boolean hasIncludes() {
    return !globs.include().isEmpty();
  }

  /** Whether an exclude glob matches this file or folder. */
  public boolean excludes(String path) {
    return globs.exclude().stream().anyMatch(glob -> glob.matches(path));
  }

  public boolean includes(String file) {
    return globs.allows(file);
  }

  /** Whether the user spelled out this name, which overrides the defaults and .gitignore. */
  boolean isExplicit(String name) {
    return explicitNames.contains(name);
  }

  /** The reason why a file or folder of this name is excluded by default, if it is. */
  public Optional<String> defaultExclusion(String name) {
    return DEFAULT_EXCLUSIONS.entrySet().stream()
        .filter(rule -> !isExplicit(name) && rule.getValue().matcher(name).matches())
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
