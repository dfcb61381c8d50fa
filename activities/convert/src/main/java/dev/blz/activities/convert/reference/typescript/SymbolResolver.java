package dev.blz.activities.convert.reference.typescript;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Follows imports and exports to the scope that declares a name. */
final class SymbolResolver {
  private static final int MAX_DEPTH = 40;
  private static final Pattern IMPORTED_TYPE = Pattern.compile("import\\([\"'](.*)[\"']\\)\\.(.*)");

  /** The {@code declare module} blocks of the package, by their specifier. */
  private final Map<String, ModuleScope> declaredModules;

  private final Map<ModuleScope, Map<String, Symbol>> exports = new HashMap<>();

  /** A name where it is declared, or with {@link ModuleScope#WHOLE} a module. */
  record Symbol(ModuleScope scope, String name) {
    List<ModuleScope.Declaration> declarations() {
      return scope.declarations.getOrDefault(name, List.of());
    }

    /** The scopes whose exports are reached through this name and a dot. */
    Stream<ModuleScope> namespaces() {
      return name.equals(ModuleScope.WHOLE)
          ? Stream.of(scope)
          : declarations().stream().flatMap(each -> Stream.ofNullable(each.namespace()));
    }
  }

  SymbolResolver(Map<String, ModuleScope> declaredModules) {
    this.declaredModules = declaredModules;
  }

  /** Modules may export each other, so one that is under way offers what it has so far. */
  Map<String, Symbol> exportsOf(ModuleScope scope) {
    Map<String, Symbol> known = exports.get(scope);
    if (known != null) {
      return known;
    }
    Map<String, Symbol> found = new LinkedHashMap<>();
    exports.put(scope, found);
    scope.exports.forEach(
        (name, binding) ->
            follow(scope, binding, true, 0).ifPresent(symbol -> found.put(name, symbol)));
    Symbol assigned = found.remove(ModuleScope.ASSIGNED);
    if (assigned != null) {
      found.put("default", assigned);
      assigned
          .namespaces()
          .forEach(inner -> new LinkedHashMap<>(exportsOf(inner)).forEach(found::putIfAbsent));
    }
    for (String specifier : scope.starExports) {
      module(scope, specifier, true)
          .map(other -> new LinkedHashMap<>(exportsOf(other)))
          .ifPresent(
              names -> {
                names.remove("default");
                names.forEach(found::putIfAbsent);
              });
    }
    return found;
  }

  /**
   * Finds a type as a signature writes it, such as {@code core.Options}, and with {@code
   * otherPackages} even in a dependency.
   */
  Optional<Symbol> find(ModuleScope scope, String written, boolean otherPackages) {
    Matcher imported = IMPORTED_TYPE.matcher(written);
    return follow(
        scope,
        imported.matches()
            ? new ModuleScope.Binding(imported.group(1), imported.group(2))
            : new ModuleScope.Binding(null, written),
        otherPackages,
        0);
  }

  Optional<ModuleScope> module(ModuleScope from, String specifier, boolean otherPackages) {
    return Optional.ofNullable(declaredModules.get(specifier))
        .or(() -> from.owner.resolve(specifier, from.path, otherPackages));
  }

  private Optional<Symbol> follow(
      ModuleScope scope, ModuleScope.Binding binding, boolean otherPackages, int depth) {
    String[] parts = binding.name().split("\\.", -1);
    Optional<Symbol> found =
        depth > MAX_DEPTH
            ? Optional.empty()
            : binding.specifier() == null
                ? local(scope, parts[0], otherPackages, depth)
                : module(scope, binding.specifier(), otherPackages)
                    .flatMap(other -> exported(other, parts[0], depth));
    for (int at = 1; at < parts.length; at++) {
      String part = parts[at];
      found =
          found.stream()
              .flatMap(Symbol::namespaces)
              .flatMap(inner -> exported(inner, part, depth).stream())
              .findFirst();
    }
    return found;
  }

  private Optional<Symbol> exported(ModuleScope scope, String name, int depth) {
    if (name.equals(ModuleScope.WHOLE)) {
      return Optional.of(new Symbol(scope, name));
    }
    ModuleScope.Binding own = scope.exports.get(name);
    Optional<Symbol> found =
        own != null
            ? follow(scope, own, true, depth + 1)
            : Optional.ofNullable(exportsOf(scope).get(name));
    // What require() gives of a module without a default export is the module itself.
    return found.or(
        () ->
            Optional.of(new Symbol(scope, ModuleScope.WHOLE))
                .filter(any -> name.equals("default")));
  }

  private Optional<Symbol> local(ModuleScope start, String name, boolean otherPackages, int depth) {
    for (ModuleScope scope = start; scope != null; scope = scope.parent) {
      if (scope.declarations.containsKey(name)) {
        return Optional.of(new Symbol(scope, name));
      }
      ModuleScope.Binding imported = scope.imports.get(name);
      if (imported != null) {
        return follow(scope, imported, otherPackages, depth + 1);
      }
    }
    return Optional.empty();
  }
}
