package dev.blz.activities.convert.formats.python;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.formats.python.PythonDefinition.Kind;
import dev.blz.activities.convert.include.ProjectFiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds definitions by dotted name among a tree's files, through imports and base classes. */
public final class PythonIndex {
  private static final int MAX_NAME_CHARS = 200;
  private static final Pattern MODULE_FILE = Pattern.compile("(.*?)(/__init__)?\\.pyi?");

  private final ProjectFiles files;

  /** The files that may be a module, by its last name, with the shallowest first. */
  private final Map<String, List<String>> filesByName = new HashMap<>();

  private final Set<String> packageFolders = new HashSet<>();
  private final Map<String, Optional<PythonModule>> modules = new HashMap<>();

  private final List<String> unparsed = new ArrayList<>();

  private PythonIndex(ProjectFiles files) {
    this.files = files;
    Comparator<String> shallowest =
        Comparator.comparingLong(path -> path.chars().filter(c -> c == '/').count());
    for (String path : files.pathsStartingWith("").sorted(shallowest).toList()) {
      Matcher file = MODULE_FILE.matcher(path);
      if (file.matches()) {
        String name = file.group(1).substring(file.group(1).lastIndexOf('/') + 1);
        filesByName.computeIfAbsent(name, unused -> new ArrayList<>()).add(path);
        if (file.group(2) != null) {
          packageFolders.add(file.group(1));
        }
      }
    }
  }

  public static PythonIndex of(ProjectFiles files) {
    return files.index(PythonIndex.class, PythonIndex::new);
  }

  /** Finds {@code package.module.Class.method}. The result has the last name that was asked for. */
  public Optional<PythonDefinition> find(String dottedName) {
    return find(dottedName, new HashMap<>());
  }

  /**
   * The members that a reference lists, in the order of the source: for a module those in {@code
   * __all__}, or else those that it defines; for a class its own, and then any inherited ones.
   */
  public List<PythonDefinition> members(PythonDefinition owner, boolean inherited) {
    List<String> exports =
        owner.kind() == Kind.MODULE
            ? module(owner.module()).map(PythonModule::exports).orElse(List.of())
            : List.of();
    if (!exports.isEmpty()) {
      return exports.stream()
          .distinct()
          .flatMap(name -> find(owner.module() + "." + name).stream())
          .filter(member -> member.kind() != Kind.MODULE)
          .toList();
    }
    return members(owner, base -> inherited);
  }

  /**
   * What users import from a module. Without {@code __all__} that is what it defines and, for a
   * package, what it imports from its own distribution.
   */
  public List<PythonDefinition> publicMembers(PythonDefinition owner) {
    return publicNames(owner.module(), new HashSet<>())
        .distinct()
        .filter(name -> !name.startsWith("_"))
        .flatMap(name -> find(owner.module() + "." + name).stream())
        .filter(member -> member.kind() != Kind.MODULE)
        .toList();
  }

  private Stream<String> publicNames(String moduleName, Set<String> visited) {
    PythonModule module = module(moduleName).filter(any -> visited.add(moduleName)).orElse(null);
    if (module == null) {
      return Stream.empty();
    }
    // An __all__ is often extended by those of the modules whose names are all imported.
    List<String> names = new ArrayList<>(module.exports());
    module.wildcardImports().forEach(source -> publicNames(source, visited).forEach(names::add));
    if (module.exports().isEmpty()) {
      module.definition().members().forEach(member -> names.add(member.name()));
      String folder = moduleName.replace('.', '/');
      if (packageFolders.contains(folder) || packageFolders.contains("src/" + folder)) {
        names.addAll(module.imports().keySet());
      }
    }
    return names.stream();
  }

  /** The files that were needed and could not be read. */
  public List<String> unparsed() {
    return List.copyOf(unparsed);
  }

  /** A class's own members, and then those of the base classes that pass the test. */
  public List<PythonDefinition> members(PythonDefinition owner, Predicate<PythonDefinition> bases) {
    List<PythonDefinition> ancestry = ancestry(owner, new HashMap<>());
    Map<String, PythonDefinition> members = new LinkedHashMap<>();
    for (PythonDefinition holder :
        Stream.concat(Stream.of(owner), ancestry.stream().skip(1).filter(bases)).toList()) {
      holder
          .members()
          .forEach(
              member ->
                  members.computeIfAbsent(
                      member.name(), name -> memberOf(ancestry, name).orElse(member)));
    }
    return List.copyOf(members.values());
  }

  /**
   * Looks each name up once. Modules may import each other, so a name that is still under way
   * counts as missing.
   */
  private Optional<PythonDefinition> find(
      String dottedName, Map<String, Optional<PythonDefinition>> known) {
    int dot = dottedName.lastIndexOf('.');
    if (dot < 0 || dottedName.length() > MAX_NAME_CHARS) {
      return moduleNamed(dottedName);
    }
    if (known.containsKey(dottedName)) {
      return requireNonNull(known.get(dottedName)).or(() -> moduleNamed(dottedName));
    }
    known.put(dottedName, Optional.empty());
    String ownerName = dottedName.substring(0, dot);
    String name = dottedName.substring(dot + 1);
    Function<PythonDefinition, Optional<PythonDefinition>> member =
        owner ->
            owner.kind() == Kind.MODULE
                ? inModule(owner.module(), name, known)
                : memberOf(ancestry(owner, known), name);
    Optional<PythonDefinition> result =
        moduleNamed(ownerName)
            .or(() -> find(ownerName, known))
            .flatMap(member)
            .or(() -> moduleNamed(dottedName))
            .map(found -> found.with(name, found.signatures(), found.docstring()));
    known.put(dottedName, result);
    return result;
  }

  public Optional<PythonDefinition> moduleNamed(String name) {
    return module(name).map(PythonModule::definition);
  }

  private Optional<PythonDefinition> inModule(
      String moduleName, String name, Map<String, Optional<PythonDefinition>> known) {
    PythonModule module = module(moduleName).orElse(null);
    if (module == null) {
      return Optional.empty();
    }
    Optional<PythonDefinition> own = module.definition().member(name);
    Stream<String> sources =
        Stream.concat(
            Stream.ofNullable(module.imports().get(name)),
            module.wildcardImports().stream().map(source -> source + "." + name));
    return own.filter(found -> found.kind() != Kind.VARIABLE)
        .or(() -> sources.flatMap(source -> find(source, known).stream()).findFirst())
        .or(() -> own);
  }

  /** A member without a docstring takes that of the member it overrides. */
  private static Optional<PythonDefinition> memberOf(List<PythonDefinition> ancestry, String name) {
    List<PythonDefinition> found =
        ancestry.stream().flatMap(holder -> holder.member(name).stream()).toList();
    String docstring =
        found.stream()
            .map(PythonDefinition::docstring)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return found.stream().findFirst().map(first -> first.with(name, first.signatures(), docstring));
  }

  /** The class and those of its base classes that are in the tree, nearest first. */
  private List<PythonDefinition> ancestry(
      PythonDefinition start, Map<String, Optional<PythonDefinition>> known) {
    List<PythonDefinition> classes = new ArrayList<>(List.of(start));
    Set<String> seen = new HashSet<>();
    for (int at = 0; at < classes.size(); at++) {
      for (String base : classes.get(at).bases()) {
        String name = classes.get(at).module() + "." + base;
        if (seen.add(name)) {
          find(name, known).ifPresent(classes::add);
        }
      }
    }
    return classes;
  }

  private Optional<PythonModule> module(String name) {
    return modules.computeIfAbsent(name, this::load);
  }

  /** A module's file ends in its name, below a folder such as {@code src} that is no package. */
  private Optional<PythonModule> load(String name) {
    String suffix = "/" + name.replace('.', '/');
    for (String path :
        filesByName.getOrDefault(name.substring(name.lastIndexOf('.') + 1), List.of())) {
      String stem = "/" + path.replaceFirst("(/__init__)?\\.pyi?$", "");
      if (stem.endsWith(suffix)
          && !packageFolders.contains(
              stem.substring(0, stem.length() - suffix.length()).replaceFirst("^/", ""))) {
        String code = path.replaceFirst("i$", "");
        return Stream.of(code, code + "i")
            .flatMap(file -> parse(name, file).stream())
            .reduce(PythonModule::withStub);
      }
    }
    return Optional.empty();
  }

  private Optional<PythonModule> parse(String name, String path) {
    Optional<PythonModule> module =
        files
            .read(path)
            .flatMap(text -> PythonModule.parse(name, path.contains("/__init__."), text));
    if (module.isEmpty() && files.pathsStartingWith(path).anyMatch(path::equals)) {
      unparsed.add(path);
    }
    return module;
  }
}
