package dev.blz.activities.convert.reference.rust;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.blz.activities.convert.reference.ApiItem;
import dev.blz.activities.convert.reference.ApiModule;
import dev.blz.activities.convert.reference.ApiReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** Reads the API of a crate. Each item is described once, at the shortest of its public paths. */
public final class RustReference {
  private static final int MAX_TRAITS = 30;

  private final RustPaths paths = new RustPaths();
  private final Map<RustModule.Item, List<String>> names = new HashMap<>();
  private final Set<RustModule> reached = new LinkedHashSet<>();

  /** A public path and the modules that it names, of which there may be one for each platform. */
  private record Place(String path, List<RustModule> modules, List<RustModule.Item> items) {
    /** A prelude only repeats what has a home elsewhere, so it is visited last. */
    int rank() {
      return path.split("::", -1).length + (path.contains("prelude") ? 100 : 0);
    }
  }

  private RustReference() {}

  public static ApiReference read(RustCrate crate) {
    RustReference reference = new RustReference();
    List<Place> places = reference.visitFrom(crate);
    reference.attachImpls();
    return new ApiReference(
        "rust", places.stream().map(reference::toModule).toList(), crate.unparsed);
  }

  private List<Place> visitFrom(RustCrate crate) {
    List<Place> visited = new ArrayList<>();
    Queue<Place> queue =
        new PriorityQueue<>(Comparator.comparingInt(Place::rank).thenComparing(Place::path));
    queue.add(new Place(crate.name(), List.of(crate.root()), new ArrayList<>()));
    for (Place place = queue.poll(); place != null; place = queue.poll()) {
      List<RustModule> modules = place.modules().stream().filter(reached::add).toList();
      Place fresh = new Place(place.path(), modules, place.items());
      modules.forEach(module -> visit(module, fresh, queue));
      visited.add(fresh);
    }
    return visited;
  }

  private void visit(RustModule module, Place place, Queue<Place> queue) {
    paths
        .exportsOf(module)
        .forEach(
            (name, targets) -> {
              String path = place.path() + "::" + name;
              if (name.startsWith("__")) {
                return;
              }
              queue.add(new Place(path, List.copyOf(targets.modules()), new ArrayList<>()));
              for (RustModule.Item item :
                  targets.isEmpty() ? foreign(module, name) : targets.items()) {
                List<String> known = names.computeIfAbsent(item, unused -> new ArrayList<>());
                if (known.isEmpty()) {
                  place.items().add(item);
                }
                if (!known.contains(path) && (known.isEmpty() || !path.contains("::prelude::"))) {
                  known.add(path);
                }
              }
            });
  }

  /** An item of a crate that is not read is known only by the {@code use} that exports it. */
  private static Set<RustModule.Item> foreign(RustModule module, String name) {
    return module.uses.stream()
        .filter(use -> use.isPublic() && use.name().equals(name))
        .filter(use -> !use.path().isEmpty() && !use.path().get(0).matches("crate|self|super"))
        .limit(1)
        .map(
            use ->
                new RustModule.Item(
                    ApiItem.of(name, "pub use " + String.join("::", use.path()), use.doc())))
        .collect(toSet());
  }

  private void attachImpls() {
    paths.crateRoots().stream()
        .flatMap(RustModule::withDescendants)
        .forEach(
            module -> {
              for (RustModule.Impl impl : module.impls) {
                paths.resolve(module, impl.type(), false).items().stream()
                    .filter(
                        item -> !item.api.signature().matches("(?s).*(?:macro_rules!|\\bfn \\w).*"))
                    .limit(1)
                    .forEach(
                        item -> {
                          item.api = item.api.withMoreMembers(impl.members());
                          item.traits.add(impl.trait());
                        });
              }
            });
  }

  private ApiModule toModule(Place place) {
    return new ApiModule(
        place.path(),
        place.modules().stream()
            .map(module -> module.attributes.doc())
            .distinct()
            .collect(joining("\n\n"))
            .strip(),
        place.items().stream().map(this::toItem).toList());
  }

  private ApiItem toItem(RustModule.Item item) {
    String traits =
        item.traits.stream()
            .filter(trait -> !trait.isEmpty())
            .map(trait -> "`" + trait.replaceFirst("^[\\w:]*::", "") + "`")
            .distinct()
            .limit(MAX_TRAITS)
            .collect(joining(", "));
    return item.api
        .withNames(requireNonNull(names.get(item)))
        .withMoreDoc(
            traits.isEmpty()
                ? ""
                : "**Implements:** " + traits + (item.traits.size() > MAX_TRAITS ? ", …" : ""));
  }
}
