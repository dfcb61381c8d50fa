package dev.blz.activities.projects.javascript;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A {@code pnpm-lock.yaml}. Of several documents the last is the project's, and the rest pnpm's
 * own.
 */
record PnpmLock(JsonNode documents) implements NodeLock {
  private static final Pattern PACKAGE_KEY =
      Pattern.compile("/?((?:@[^/@]++/)?[^/@:]++)[@/](\\d[^/]*)");

  private JsonNode lock() {
    return documents
        .valueStream()
        .filter(JsonNode::isObject)
        .reduce((earlier, later) -> later)
        .orElse(MissingNode.getInstance());
  }

  @Override
  public Optional<Entry> find(String member, String name, String range) {
    JsonNode importer =
        lock().has("importers")
            ? lock().path("importers").path(member.isEmpty() ? "." : member)
            : lock();
    return Stream.of("dependencies", "optionalDependencies", "devDependencies")
        .flatMap(section -> Stream.ofNullable(importer.path(section).get(name)))
        .map(found -> withoutPeers(found.path("version").asText(found.asText())))
        .map(reference -> named(reference).orElse(new Entry(name, reference)))
        .findFirst();
  }

  @Override
  public Stream<Entry> entries() {
    return lock()
        .path("packages")
        .propertyStream()
        .flatMap(found -> named(withoutPeers(found.getKey())).stream());
  }

  @Override
  public Map<String, List<String>> needs() {
    return NodeLock.needsOf(
        lock()
            .path(lock().has("snapshots") ? "snapshots" : "packages")
            .propertyStream()
            .flatMap(
                found ->
                    named(withoutPeers(found.getKey()))
                        .map(entry -> Map.entry(entry.name(), found.getValue()))
                        .stream()));
  }

  /** The versions of peers follow in parentheses, or before format 6 after an underscore. */
  private static String withoutPeers(String reference) {
    return reference.replaceFirst("\\(.*", "").replaceFirst("(\\d+\\.\\d+\\.\\d[^_/]*)_.*", "$1");
  }

  private static Optional<Entry> named(String key) {
    return Optional.of(PACKAGE_KEY.matcher(key))
        .filter(Matcher::matches)
        .map(parts -> new Entry(parts.group(1), parts.group(2)));
  }
}
