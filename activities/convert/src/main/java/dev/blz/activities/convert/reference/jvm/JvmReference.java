package dev.blz.activities.convert.reference.jvm;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.ApiReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads the API of a sources jar. Each Java or Kotlin package is a module. */
public final class JvmReference {
  private static final Pattern SOURCE = Pattern.compile("(?!META-INF/).*\\.(?:java|kt)");
  private static final Pattern INTERNAL_PACKAGE =
      Pattern.compile("(?:.*\\.)?(?:internal|shaded|repackaged)(?:\\..*)?");
  private static final Pattern EXPORTS = Pattern.compile("(?m)^\\s*+exports\\s++([\\w.]++)\\s*+;");

  private JvmReference() {}

  public static boolean isSource(String path) {
    return SOURCE.matcher(path).matches();
  }

  public static ApiReference read(ProjectFiles files) {
    List<String> paths = files.pathsStartingWith("").filter(JvmReference::isSource).toList();
    Set<String> exported = exportedPackages(files, paths);
    Map<String, List<ApiModule>> filesByPackage = new TreeMap<>();
    List<String> unparsed = new ArrayList<>();
    for (String path : paths) {
      if (!INTERNAL_PACKAGE.matcher(IncludedFile.folderOf(path).replace('/', '.')).matches()) {
        files
            .read(path)
            .flatMap(text -> parse(path, text))
            .ifPresentOrElse(
                file ->
                    filesByPackage
                        .computeIfAbsent(file.name(), name -> new ArrayList<>())
                        .add(file),
                () -> unparsed.add(path));
      }
    }
    filesByPackage.keySet().removeIf(name -> !exported.isEmpty() && !exported.contains(name));
    long kotlinFiles = paths.stream().filter(path -> path.endsWith(".kt")).count();
    return new ApiReference(
        2 * kotlinFiles > paths.size() ? "kotlin" : "java",
        filesByPackage.values().stream().map(JvmReference::merged).toList(),
        unparsed);
  }

  private static Optional<ApiModule> parse(String path, String text) {
    return path.endsWith(".kt")
        ? SyntaxTree.readLeniently(text, "kotlin", tree -> new KotlinApiParser(tree).module())
        : SyntaxTree.readLeniently(
            text,
            "java",
            tree -> new JavaApiParser(tree).module(path.endsWith("package-info.java")));
  }

  /** Empty if the jar declares no module, so that every package is public. */
  private static Set<String> exportedPackages(ProjectFiles files, List<String> paths) {
    return paths.stream()
        .filter(path -> path.endsWith("module-info.java"))
        .flatMap(path -> files.read(path).stream())
        .flatMap(text -> EXPORTS.matcher(text).results())
        .map(export -> export.group(1))
        .collect(toSet());
  }

  private static ApiModule merged(List<ApiModule> files) {
    String name = files.get(0).name();
    String prefix = name.isEmpty() ? "" : name + ".";
    return new ApiModule(
        name.isEmpty() ? "default package" : name,
        files.stream().map(ApiModule::doc).collect(joining("\n\n")).strip(),
        files.stream()
            .flatMap(file -> file.items().stream())
            .map(item -> item.withNames(List.of(prefix + item.name())))
            .toList());
  }
}
