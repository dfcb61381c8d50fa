package dev.blz.activities.convert.reference.typescript;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.formats.sourcecode.SyntaxTree;
import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.ProjectFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of an npm package, each of which is parsed when it is first imported. */
public final class NodePackage {
  private static final List<String> ENDINGS =
      List.of(
          ".d.ts",
          ".d.mts",
          ".d.cts",
          "/index.d.ts",
          "/index.d.mts",
          "/index.d.cts",
          ".ts",
          ".tsx",
          "/index.ts",
          ".js",
          ".mjs",
          ".cjs",
          "/index.js");
  private static final Pattern EXTENSION = Pattern.compile("(?:\\.d)?\\.[cm]?[jt]sx?$");
  private static final Pattern BARE_SPECIFIER = Pattern.compile("((?:@[^/]++/)?[^/]++)(.*)");

  /** Only a bundler or a minifier writes lines that are this long on average. */
  private static final int MAX_MEAN_LINE_LENGTH = 300;

  private final String name;
  private final ProjectFiles files;
  private final Set<String> paths;
  private final Map<String, String> entryPoints;
  private final Function<String, Optional<NodePackage>> dependencies;
  private final Map<String, Optional<ModuleScope>> scopes = new HashMap<>();
  private final List<String> unparsed = new ArrayList<>();

  /**
   * @param name by which it is imported, which for {@code @types/react} is {@code react}
   * @param dependencies finds a package whose names this one exports again
   */
  public NodePackage(
      String name,
      JsonNode manifest,
      ProjectFiles files,
      Function<String, Optional<NodePackage>> dependencies) {
    this.name = name;
    this.files = files;
    this.dependencies = dependencies;
    paths = files.pathsStartingWith("").collect(Collectors.toCollection(TreeSet::new));
    entryPoints = EntryPoints.of(this, manifest);
  }

  /** Whether a file may be needed to read the API. */
  public static boolean isSource(String path) {
    return EXTENSION.matcher(path).find();
  }

  /** Whether the package comes with its types. */
  public boolean hasTypes() {
    return entryPoints.values().stream().anyMatch(NodePackage::isTyped);
  }

  static boolean isTyped(String path) {
    return path.endsWith("ts") || path.endsWith("tsx");
  }

  static String stemOf(String path) {
    return EXTENSION.matcher(path).replaceFirst("");
  }

  String name() {
    return name;
  }

  Stream<String> paths() {
    return paths.stream();
  }

  Map<String, String> entryPoints() {
    return entryPoints;
  }

  List<String> unparsed() {
    return List.copyOf(unparsed);
  }

  /** The file that a path means in an import, with declarations preferred to code. */
  Optional<String> locate(String path) {
    String stem = stemOf(path);
    Stream<String> exact =
        Stream.of(path.replaceFirst("\\.([cm]?)js$", ".d.$1ts")).filter(NodePackage::isTyped);
    return Stream.concat(
            exact, ENDINGS.stream().map(ending -> (stem + ending).replaceFirst("^/", "")))
        .filter(paths::contains)
        .findFirst();
  }

  /** With {@code otherPackages}, a specifier may lead into a dependency. */
  Optional<ModuleScope> resolve(String specifier, String importer, boolean otherPackages) {
    if (specifier.startsWith(".")) {
      return locate(IncludedFile.join(IncludedFile.folderOf(importer), specifier))
          .flatMap(this::scope);
    }
    Matcher bare = BARE_SPECIFIER.matcher(specifier);
    if (!bare.matches()) {
      return Optional.empty();
    }
    if (!bare.group(1).equals(name)) {
      return otherPackages
          ? dependencies
              .apply(bare.group(1))
              .flatMap(other -> other.resolve(other.name + bare.group(2), "", false))
          : Optional.empty();
    }
    return Optional.ofNullable(entryPoints.get(bare.group(2)))
        .or(() -> locate(bare.group(2).replaceFirst("^/", "")))
        .flatMap(this::scope);
  }

  Optional<ModuleScope> scope(String path) {
    return scopes.computeIfAbsent(path, this::parse);
  }

  private Optional<ModuleScope> parse(String path) {
    String language = path.endsWith("x") ? "tsx" : isTyped(path) ? "typescript" : "javascript";
    Optional<String> text = files.read(path);
    if (!isTyped(path)
        && text.filter(code -> code.length() <= MAX_MEAN_LINE_LENGTH * code.lines().count())
            .isEmpty()) {
      return Optional.empty();
    }
    Optional<ModuleScope> scope =
        text.flatMap(
            code ->
                SyntaxTree.readLeniently(
                    code,
                    language,
                    tree ->
                        new ModuleScopeParser(tree, new ModuleScope(this, path, null), language)
                            .read(tree.root())));
    if (scope.isEmpty()) {
      unparsed.add(path);
    }
    return scope;
  }
}
