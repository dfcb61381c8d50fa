package dev.blz.activities.sources.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.ValueSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One table of a manifest. Its getters check types, and their errors say where the value is. */
final class ManifestTable {
  private static final Pattern SCHEDULE =
      Pattern.compile(
          "(?:CRON_TZ=\\S+ )?(?:@\\w+(?: \\S+)?|[\\d*,/-]+(?: [\\w*?,/#-]+){4,6})|\\d+[smhd]");

  private final JsonNode table;
  private final String location;
  private final Set<String> knownKeys = new TreeSet<>();

  /** {@code location} names the file and the table in it, for error messages. */
  ManifestTable(JsonNode table, String location) {
    this.table = table;
    this.location = location;
    if (!table.isObject()) {
      throw error(
          "this is not a table of keys and values.",
          "See the manual's page on sources for an example.");
    }
  }

  /** The same table, with a name added to the location in its error messages. */
  ManifestTable named(String name) {
    ManifestTable named = new ManifestTable(table, location + " (" + name + ")");
    named.knownKeys.addAll(knownKeys);
    return named;
  }

  /** Empty if the key is absent, null or blank. */
  Optional<String> text(String key) {
    JsonNode value = value(key);
    if (value.isContainerNode()) {
      throw error("'" + key + "' must be a single value.", "Remove the brackets.");
    }
    if (value.isFloatingPointNumber()) {
      throw error(
          "'" + key + "' is a decimal number, in which 1.10 and 1.1 are the same.",
          "Put it in quotes.");
    }
    return Optional.of(value.asText("").strip()).filter(text -> !text.isEmpty());
  }

  String required(String key) {
    return text(key).orElseThrow(() -> error("'" + key + "' is missing.", "Add it."));
  }

  /** Parses a value. The parser throws {@link IllegalArgumentException} with a hint. */
  <T> Optional<T> parsed(String key, Function<String, T> parser) {
    try {
      JsonNode value = value(key);
      return value.isNumber()
          ? Optional.of(parser.apply(value.asText().replaceFirst("\\.0+$", "")))
          : text(key).map(parser);
    } catch (IllegalArgumentException e) {
      throw error(
          SafeText.line(value(key).toString()) + " is not valid for '" + key + "'.",
          String.valueOf(e.getMessage()));
    }
  }

  /** Checks only the syntax, before anything is applied. Temporal validates the values later. */
  @Nullable String schedule(String key) {
    return parsed(key, ManifestTable::parseSchedule).orElse(null);
  }

  private static String parseSchedule(String input) {
    String schedule = SafeText.line(input);
    if (!SCHEDULE.matcher(schedule).matches()) {
      throw new IllegalArgumentException(
          "Give a cron expression such as \"0 6 * * 1\", @daily, or an interval such as 6h.");
    }
    return schedule;
  }

  boolean flag(String key, boolean defaultValue) {
    return parsed(key, ValueSyntax::flag).orElse(defaultValue);
  }

  /** Reads a list of strings. A single string counts as a list of one. */
  List<String> list(String key) {
    JsonNode value = value(key);
    if (value.isValueNode() || value.isMissingNode()) {
      return text(key).stream().toList();
    }
    List<String> texts = new ArrayList<>();
    for (JsonNode element : value) {
      if (!value.isArray() || !element.isTextual()) {
        throw error("'" + key + "' must be a list of texts.", "Write it as [\"a\", \"b\"].");
      }
      texts.add(element.asText().strip());
    }
    return texts.stream().filter(text -> !text.isEmpty()).toList();
  }

  /** Reads a list of tables. Error messages name each by the noun and its number. */
  List<ManifestTable> tables(String key, String noun) {
    JsonNode value = value(key);
    if (!value.isArray() && !value.isMissingNode()) {
      throw error(
          "'" + key + "' must be a list of tables.", "In TOML, start each with [[" + key + "]].");
    }
    return IntStream.range(0, value.size())
        .mapToObj(
            index ->
                new ManifestTable(value.get(index), location + ", " + noun + " " + (index + 1)))
        .toList();
  }

  /** Runs a check and adds this table's location to any error that it throws. */
  <T> T withLocation(Supplier<T> check) {
    try {
      return check.get();
    } catch (BlzException e) {
      throw error(e.problem().message(), e.problem().hint());
    }
  }

  /** Rejects keys that no getter asked for, because a misspelt key would silently do nothing. */
  void rejectUnknownKeys(Set<String> tolerated) {
    for (Map.Entry<String, JsonNode> member : table.properties()) {
      String key = member.getKey();
      if (!knownKeys.contains(key) && !tolerated.contains(key)) {
        throw error(
            "'" + SafeText.line(key) + "' is not a key here.",
            "The keys are: " + String.join(", ", knownKeys) + ".");
      }
    }
  }

  BlzException error(String message, @Nullable String hint) {
    return new BlzException(ErrorCode.INVALID_INPUT, location + ": " + message, hint);
  }

  private JsonNode value(String key) {
    knownKeys.add(key);
    return table.path(key);
  }
}
