package dev.blz.activities.convert.reference.rust;

import dev.blz.activities.convert.include.IncludedFile;
import dev.blz.activities.convert.include.ProjectFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The source of a library crate, which is parsed when it is first needed. */
public final class RustCrate {
  final ProjectFiles files;
  final MacroExpander macros = new MacroExpander();
  final List<String> unparsed = new ArrayList<>();
  final Set<String> openedFiles = new HashSet<>();

  private final String name;
  private final String rootFile;
  private final Function<String, Optional<RustCrate>> dependencies;
  private @Nullable RustModule root;

  /**
   * @param name as code writes it, with underscores
   * @param dependencies finds a crate whose items this one exports again
   */
  public RustCrate(
      String name,
      String rootFile,
      ProjectFiles files,
      Function<String, Optional<RustCrate>> dependencies) {
    this.name = name;
    this.rootFile = rootFile;
    this.files = files;
    this.dependencies = dependencies;
  }

  String name() {
    return name;
  }

  Optional<RustCrate> dependency(String other) {
    return dependencies.apply(other);
  }

  RustModule root() {
    if (root == null) {
      root = new RustModule(this, null, true);
      RustModuleParser.readFile(root, rootFile, IncludedFile.folderOf(rootFile), 0);
    }
    return root;
  }
}
