package dev.blz.activities.convert.reference.rust;

import dev.blz.activities.convert.reference.ApiItem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A module as its source declares it. Its parser fills it in. */
final class RustModule {
  /** The name that a glob import binds. */
  static final String GLOB = "*";

  /** A public item. It is equal only to itself, and gains members from {@code impl} blocks. */
  static final class Item {
    ApiItem api;
    final Set<String> traits = new LinkedHashSet<>();

    Item(ApiItem api) {
      this.api = api;
    }
  }

  /** One name that a {@code use} binds. */
  record Use(String name, List<String> path, boolean isPublic, String doc) {}

  /** An {@code impl} block. {@code trait} is empty for the type's own members. */
  record Impl(List<String> type, String trait, List<ApiItem> members) {}

  final RustCrate crate;
  final @Nullable RustModule parent;
  final boolean isPublic;
  final RustAttributes attributes = new RustAttributes();

  /** A macro, a type and a value may share a name. */
  final Map<String, List<Item>> items = new LinkedHashMap<>();

  final Map<String, List<RustModule>> children = new LinkedHashMap<>();
  final List<Use> uses = new ArrayList<>();
  final List<Impl> impls = new ArrayList<>();

  RustModule(RustCrate crate, @Nullable RustModule parent, boolean isPublic) {
    this.crate = crate;
    this.parent = parent;
    this.isPublic = isPublic;
  }

  /** Of an item's versions for several platforms or features, the documented ones are kept. */
  void add(ApiItem item) {
    List<Item> same = items.computeIfAbsent(item.name(), name -> new ArrayList<>());
    if (same.stream()
        .noneMatch(other -> item.doc().isEmpty() || other.api.doc().equals(item.doc()))) {
      same.add(new Item(item));
    }
  }

  RustModule root() {
    return parent == null ? this : parent.root();
  }

  Stream<RustModule> withDescendants() {
    return Stream.concat(
        Stream.of(this),
        children.values().stream().flatMap(List::stream).flatMap(RustModule::withDescendants));
  }
}
