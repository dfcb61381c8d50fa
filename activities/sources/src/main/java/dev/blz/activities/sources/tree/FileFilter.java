package dev.blz.activities.sources.tree;

import dev.blz.activities.web.glob.Glob;
import dev.blz.library.source.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which paths the user wants, and which are no documentation unless asked for by name. */
public final class FileFilter {
  private static final Map<String, Pattern> UNWANTED =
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

  private final List<Glob> include;
  private final List<Glob> exclude;
  private final List<String> named;

  /**
   * @param paths further paths that the user asked for by name
   */
  public FileFilter(Selection selection, List<String> paths) {
    include = selection.include().stream().map(Glob::of).toList();
    exclude = selection.exclude().stream().map(Glob::of).toList();
    named =
        Stream.concat(selection.include().stream(), paths.stream())
            .flatMap(pattern -> Stream.of(pattern.split("/")))
            .toList();
  }

  public boolean hasIncludes() {
    return !include.isEmpty();
  }

  /** Whether a file, or all of a folder, is excluded. */
  public boolean excludes(String path) {
    return exclude.stream().anyMatch(glob -> glob.matches(path));
  }

  public boolean wants(String file) {
    return !excludes(file)
        && (include.isEmpty() || include.stream().anyMatch(glob -> glob.matches(file)));
  }

  /** Whether an include spells out this name, which overrules the defaults and ignore files. */
  boolean isNamed(String name) {
    return named.contains(name);
  }

  /** Why a file or folder of this name is left out by default. */
  public Optional<String> objection(String name) {
    return UNWANTED.entrySet().stream()
        .filter(rule -> !isNamed(name) && rule.getValue().matcher(name).matches())
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
