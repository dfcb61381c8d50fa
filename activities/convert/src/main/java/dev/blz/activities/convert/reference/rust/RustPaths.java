package dev.blz.activities.convert.reference.rust;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Resolves paths through modules, {@code use} declarations and globs. */
final class RustPaths {
  private final Map<Lookup, Targets> known = new HashMap<>();
  private final Set<RustModule> crateRoots = new LinkedHashSet<>();

  /** What a name stands for. Modules have a namespace of their own, so it may be both. */
  record Targets(Set<RustModule> modules, Set<RustModule.Item> items) {
    Targets() {
      this(new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    void addAll(Targets others) {
      modules.addAll(List.copyOf(others.modules));
      items.addAll(List.copyOf(others.items));
    }

    /** A use of a function also finds the private module of that name, which it does not export. */
    Targets exportable() {
      Targets kept = new Targets();
      kept.addAll(this);
      kept.modules.removeIf(module -> !module.isPublic);
      return kept;
    }

    boolean isEmpty() {
      return modules.isEmpty() && items.isEmpty();
    }
  }

  private record Lookup(RustModule module, String name, boolean otherCrates) {}

  /** The roots of the crates into which some path has led. */
  List<RustModule> crateRoots() {
    return List.copyOf(crateRoots);
  }

  /** The names that a module offers to other crates, in the order of its source. */
  Map<String, Targets> exportsOf(RustModule module) {
    return exportsOf(module, new HashSet<>());
  }

  private Map<String, Targets> exportsOf(RustModule module, Set<RustModule> underWay) {
    crateRoots.add(module.root());
    Map<String, Targets> exports = new LinkedHashMap<>();
    if (!underWay.add(module)) {
      return exports;
    }
    Function<String, Targets> named =
        name -> exports.computeIfAbsent(name, unused -> new Targets());
    module.items.forEach((name, items) -> named.apply(name).items().addAll(items));
    module.children.forEach(
        (name, modules) ->
            modules.stream()
                .filter(inner -> inner.isPublic && !inner.attributes.hidesItem())
                .forEach(inner -> named.apply(name).modules().add(inner)));
    List<RustModule.Use> uses = module.uses.stream().filter(RustModule.Use::isPublic).toList();
    uses.stream()
        .filter(use -> !use.name().equals(RustModule.GLOB))
        .forEach(
            use -> named.apply(use.name()).addAll(resolve(module, use.path(), true).exportable()));
    uses.stream()
        .filter(use -> use.name().equals(RustModule.GLOB))
        .flatMap(use -> resolve(module, use.path(), true).modules().stream())
        .forEach(source -> exportsOf(source, underWay).forEach(exports::putIfAbsent));
    return exports;
  }

  /** With {@code otherCrates} the path may lead into a dependency, which is then loaded. */
  Targets resolve(RustModule from, List<String> path, boolean otherCrates) {
    Targets found = new Targets(Set.of(from), Set.of());
    for (int at = 0; at < path.size(); at++) {
      Targets next = new Targets();
      for (RustModule module : List.copyOf(found.modules())) {
        next.addAll(step(module, path.get(at), otherCrates));
      }
      if (at == 0 && next.modules().isEmpty() && (path.size() > 1 || next.isEmpty())) {
        // Before the 2018 edition, the path of a use started at the crate's root.
        next.addAll(step(from.root(), path.get(0), otherCrates));
        if (otherCrates && next.modules().isEmpty()) {
          from.crate.dependency(path.get(0)).ifPresent(crate -> next.modules().add(crate.root()));
        }
      }
      found = next;
    }
    return found;
  }

  private Targets step(RustModule module, String name, boolean otherCrates) {
    return switch (name) {
      case "crate" -> new Targets(Set.of(module.root()), Set.of());
      case "self" -> new Targets(Set.of(module), Set.of());
      case "super" -> new Targets(Set.of(requireNonNullElse(module.parent, module)), Set.of());
      default -> lookUp(new Lookup(module, name, otherCrates));
    };
  }

  /** Imports may be circular, so a lookup that is under way offers what it has so far. */
  private Targets lookUp(Lookup lookup) {
    Targets earlier = known.get(lookup);
    if (earlier != null) {
      return earlier;
    }
    RustModule module = lookup.module();
    crateRoots.add(module.root());
    Targets found = new Targets();
    known.put(lookup, found);
    found.items().addAll(module.items.getOrDefault(lookup.name(), List.of()));
    found.modules().addAll(module.children.getOrDefault(lookup.name(), List.of()));
    for (RustModule.Use use : module.uses) {
      if (use.name().equals(lookup.name())) {
        found.addAll(resolve(module, use.path(), lookup.otherCrates()));
      }
    }
    for (RustModule.Use use : module.uses) {
      if (use.name().equals(RustModule.GLOB)
          && found.isEmpty()
          && !use.path().contains(lookup.name())) {
        for (RustModule source :
            resolve(module, use.path(), lookup.otherCrates() && use.isPublic()).modules()) {
          found.addAll(step(source, lookup.name(), lookup.otherCrates()));
        }
      }
    }
    return found;
  }
}
