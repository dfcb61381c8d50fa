package dev.blz.activities.projects.javascript;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@code bun.lock}. A member's own version of a package is keyed by the member's name and its
 * own.
 */
record BunLock(JsonNode lock) implements NodeLock {
  @Override
  public Optional<Entry> find(String member, String name, String range) {
    String owner = lock.path("workspaces").path(member).path("name").asText("");
    return (member.isEmpty() ? Stream.of(name) : Stream.of(owner + "/" + name, name))
        .flatMap(key -> Stream.ofNullable(lock.path("packages").get(key)))
        .map(BunLock::entry)
        .findFirst();
  }

  @Override
  public Stream<Entry> entries() {
    return lock.path("packages").valueStream().map(BunLock::entry);
  }

  @Override
  public Map<String, List<String>> needs() {
    return NodeLock.needsOf(
        lock.path("packages")
            .valueStream()
            .map(found -> Map.entry(entry(found).name(), found.path(2))));
  }

  private static Entry entry(JsonNode found) {
    return Entry.parse(found.path(0).asText(""));
  }
}
