package dev.blz.activities.convert.reference.typescript;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.include.IncludedFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that users of an npm package can import, as its {@code package.json} says. */
final class EntryPoints {
  private static final List<String> CONDITIONS =
      List.of("types", "import", "node", "default", "require", "module");
  private static final List<String> MAIN_FIELDS = List.of("types", "typings", "main", "module");
  private static final Pattern DECLARATIONS = Pattern.compile("(.*?)(?:/index)?\\.d\\.[cm]?ts");
  private static final Pattern BUILD_OUTPUT =
      Pattern.compile(
          "(?:.*/)?(?:dist[\\w-]*|lib|src|build|out|types?|typings|es\\w{0,4}|cjs|umd|fp|ts\\d[\\d.]*|internals?|_.*|tests?)(?:/.*)?");

  private EntryPoints() {}

  /**
   * Returns the file of each subpath, such as {@code ""} or {@code "/headers"}, shallowest first.
   */
  static Map<String, String> of(NodePackage files, JsonNode manifest) {
    Map<String, String> entries =
        new TreeMap<>(
            Comparator.<String>comparingLong(path -> path.chars().filter(c -> c == '/').count())
                .thenComparing(Comparator.naturalOrder()));
    JsonNode exports = manifest.path("exports");
    if (exports.properties().stream().anyMatch(entry -> entry.getKey().startsWith("."))) {
      exports
          .properties()
          .forEach(
              entry -> addExport(entry.getKey().substring(1), entry.getValue(), files, entries));
    } else if (!exports.isMissingNode()) {
      addExport("", exports, files, entries);
    }
    if (exports.isMissingNode()) {
      // Without "exports" every file can be imported, though the build's output is not meant to be.
      files
          .paths()
          .map(DECLARATIONS::matcher)
          .filter(file -> file.matches() && !BUILD_OUTPUT.matcher(file.group(1)).matches())
          .filter(file -> !file.group(1).equals("index"))
          .forEach(file -> entries.putIfAbsent("/" + file.group(1), file.group()));
    }
    if (!entries.containsKey("") || !NodePackage.isTyped(entries.get(""))) {
      Stream<String> named = MAIN_FIELDS.stream().map(name -> manifest.path(name).asText(""));
      best(Stream.concat(named, Stream.of("index")).toList(), files)
          .filter(file -> NodePackage.isTyped(file) || !entries.containsKey(""))
          .ifPresent(file -> entries.put("", file));
    }
    if (entries.values().stream().anyMatch(NodePackage::isTyped)) {
      entries.values().removeIf(file -> !NodePackage.isTyped(file));
    }
    return entries;
  }

  private static void addExport(
      String subpath, JsonNode value, NodePackage files, Map<String, String> entries) {
    List<String> targets = targetsOf(value).toList();
    if (!subpath.contains("*")) {
      best(targets, files)
          .filter(any -> !subpath.matches(".*/(?:internals?|unsafe|_.*)(?:/.*)?"))
          .ifPresent(file -> entries.put(subpath, file));
      return;
    }
    for (String target : targets) {
      String[] around = NodePackage.stemOf(IncludedFile.join("", target)).split("\\*", 2);
      for (String file : around.length == 2 ? files.paths().toList() : List.<String>of()) {
        String stem = NodePackage.stemOf(file);
        if (DECLARATIONS.matcher(file).matches()
            && stem.length() > around[0].length() + around[1].length()
            && stem.startsWith(around[0])
            && stem.endsWith(around[1])) {
          String matched =
              subpath.replace(
                  "*", stem.substring(around[0].length(), stem.length() - around[1].length()));
          if (!BUILD_OUTPUT.matcher(matched).matches()) {
            entries.putIfAbsent(matched.replaceFirst("(?:/index)?(?:\\.js)?$", ""), file);
          }
        }
      }
    }
  }

  private static Stream<String> targetsOf(JsonNode value) {
    if (value.isObject()) {
      return CONDITIONS.stream().flatMap(condition -> targetsOf(value.path(condition)));
    }
    return value.isTextual()
        ? Stream.of(value.asText())
        : value.valueStream().flatMap(EntryPoints::targetsOf);
  }

  private static Optional<String> best(List<String> targets, NodePackage files) {
    List<String> found =
        targets.stream()
            .filter(target -> !target.isEmpty())
            .flatMap(target -> files.locate(IncludedFile.join("", target)).stream())
            .toList();
    return found.stream()
        .filter(NodePackage::isTyped)
        .findFirst()
        .or(() -> found.stream().findFirst());
  }
}
