package dev.blz.activities.sources.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One table of a manifest. Its getters check types, and their errors say where the value is. */
final class ManifestTable {
  private final JsonNode table;
  private final String place;
  private final Set<String> asked = new TreeSet<>();

  /**
   * @param place the file and the table in it, as a user would look for them
   */
  ManifestTable(JsonNode table, String place) {
    this.table = table;
    this.place = place;
    if (!table.isObject()) {
      throw problem(
          "this is not a table of keys and values.",
          "See the manual's page on sources for an example.");
    }
  }

  /** The same table, with its name in its place. */
  ManifestTable named(String name) {
    ManifestTable named = new ManifestTable(table, place + " (" + name + ")");
    named.asked.addAll(asked);
    return named;
  }

  /** Empty if the key is absent, null or blank. */
  Optional<String> text(String key) {
    JsonNode value = value(key);
    if (value.isContainerNode()) {
      throw problem("'" + key + "' must be a single value.", "Remove the brackets.");
    }
    if (value.isFloatingPointNumber()) {
      throw problem(
          "'" + key + "' is a decimal number, in which 1.10 and 1.1 are the same.",
          "Put it in quotes.");
    }
    return Optional.of(value.asText("").strip()).filter(text -> !text.isEmpty());
  }

  String required(String key) {
    return text(key).orElseThrow(() -> problem("'" + key + "' is missing.", "Add it."));
  }

  /**
   * @param parser as for a setting
   */
  <T> Optional<T> parsed(String key, Function<String, T> parser) {
    try {
      JsonNode value = value(key);
      return value.isNumber()
          ? Optional.of(parser.apply(value.asText().replaceFirst("\\.0+$", "")))
          : text(key).map(parser);
    } catch (IllegalArgumentException e) {
      throw problem(
          SafeText.line(value(key).toString()) + " is not valid for '" + key + "'.",
          String.valueOf(e.getMessage()));
    }
  }

  boolean flag(String key, boolean otherwise) {
    return parsed(key, Values::flag).orElse(otherwise);
  }

  /** A list of texts, or one text alone. */
  List<String> list(String key) {
    JsonNode value = value(key);
    if (value.isValueNode() || value.isMissingNode()) {
      return text(key).stream().toList();
    }
    List<String> texts = new ArrayList<>();
    for (JsonNode element : value) {
      if (!value.isArray() || !element.isTextual()) {
        throw problem("'" + key + "' must be a list of texts.", "Write it as [\"a\", \"b\"].");
      }
      texts.add(element.asText().strip());
    }
    return texts.stream().filter(text -> !text.isEmpty()).toList();
  }

  /** The tables in a list, each called by its number. */
  List<ManifestTable> tables(String key, String noun) {
    JsonNode value = value(key);
    if (!value.isArray() && !value.isMissingNode()) {
      throw problem(
          "'" + key + "' must be a list of tables.", "In TOML, start each with [[" + key + "]].");
    }
    return IntStream.range(0, value.size())
        .mapToObj(at -> new ManifestTable(value.get(at), place + ", " + noun + " " + (at + 1)))
        .toList();
  }

  /** Runs a check that knows nothing of manifests, and adds the place to its error. */
  <T> T here(Supplier<T> check) {
    try {
      return check.get();
    } catch (BlzException e) {
      throw problem(e.problem().message(), e.problem().hint());
    }
  }

  /** A misspelt key would silently do nothing. */
  void refuseUnknownKeys(Set<String> tolerated) {
    for (Map.Entry<String, JsonNode> member : table.properties()) {
      String key = member.getKey();
      if (!asked.contains(key) && !tolerated.contains(key)) {
        throw problem(
            "'" + SafeText.line(key) + "' is not a key here.",
            "The keys are: " + String.join(", ", asked) + ".");
      }
    }
  }

  BlzException problem(String message, @Nullable String hint) {
    return new BlzException(ErrorCode.INVALID_INPUT, place + ": " + message, hint);
  }

  private JsonNode value(String key) {
    asked.add(key);
    return table.path(key);
  }
}
