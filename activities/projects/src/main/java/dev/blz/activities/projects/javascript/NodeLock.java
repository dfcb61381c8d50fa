package dev.blz.activities.projects.javascript;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A lock file of a JavaScript package manager. */
interface NodeLock {
  /** A locked package. {@code reference} is a version, or else a path, a URL or a workspace. */
  record Entry(String name, String reference) {
    /** Reads {@code name@reference}, in which the name may start with a scope. */
    static Entry parse(String text) {
      int at = text.indexOf('@', 1);
      return at < 0
          ? new Entry(text, "")
          : new Entry(text.substring(0, at), text.substring(at + 1));
    }

    /** An alias such as {@code npm:other@1.0.0} names another package. */
    static Entry of(String name, String reference) {
      String rest = reference.replaceFirst("^npm:", "");
      return reference.startsWith("npm:") && !rest.matches("[\\d^~<>=*][^@]*")
          ? parse(rest)
          : new Entry(name, rest);
    }
  }

  /** {@code member} is the path of a workspace member, and empty for the root. */
  Optional<Entry> find(String member, String name, String range);

  Stream<Entry> entries();

  /** The names that each package depends on, in any of its versions. */
  Map<String, List<String>> needs();

  /** Collects {@link #needs} from the packages' names and their tables of dependencies. */
  static Map<String, List<String>> needsOf(Stream<Map.Entry<String, JsonNode>> packages) {
    Map<String, List<String>> needs = new HashMap<>();
    packages.forEach(
        each ->
            Stream.of("dependencies", "optionalDependencies", "peerDependencies", "requires")
                .flatMap(section -> each.getValue().path(section).propertyStream())
                .map(needed -> Entry.of(needed.getKey(), needed.getValue().asText("")).name())
                .forEach(needs.computeIfAbsent(each.getKey(), name -> new ArrayList<>())::add));
    return needs;
  }
}
