package dev.blz.activities.projects.javascript;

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
}
