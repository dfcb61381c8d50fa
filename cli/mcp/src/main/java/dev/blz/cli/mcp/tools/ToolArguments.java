package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.ValueSyntax;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds a call's arguments to a record, and words the errors in them. */
final class ToolArguments {
  private static final ObjectMapper MAPPER = mapper();

  /** A credit cap of 0 means something, so it is not among these. */
  private static final Set<String> SIZES =
      Set.of("maxResults", "maxLines", "maxDepth", "maxTokens", "limit", "from", "to");

  private static final Set<String> LISTS =
      Set.of("snippets", "source", "packages", "includePaths", "excludePaths", "priorityPaths");

  private ToolArguments() {}

  private static ObjectMapper mapper() {
    ObjectMapper mapper =
        Json.MAPPER
            .copy()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
    mapper
        .configOverride(List.class)
        .setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY, Nulls.FAIL));
    return mapper;
  }

  /**
   * Treats null, empty strings and a size of 0 as absent, since some models fill in every
   * parameter. Some clients send an array as a string of JSON.
   */
  static <T> T read(Map<String, Object> given, Class<T> type) {
    Map<String, Object> filled = new HashMap<>(given);
    filled.values().removeIf(value -> value == null || value.equals(""));
    SIZES.forEach(name -> filled.remove(name, 0));
    filled.replaceAll((name, value) -> LISTS.contains(name) ? parsedList(value) : value);
    try {
      return MAPPER.convertValue(filled, type);
    } catch (IllegalArgumentException e) {
      throw explain(e);
    }
  }

  private static Object parsedList(Object value) {
    if (value instanceof String text && text.strip().startsWith("[")) {
      try {
        return MAPPER.readerForListOf(String.class).readValue(text);
      } catch (JsonProcessingException plainText) {
        return value;
      }
    }
    return value;
  }

  /** Reads a source parameter, each of whose values may be several aliases with commas. */
  static List<String> aliases(List<String> source) {
    return source.stream()
        .flatMap(names -> Stream.of(names.split(",")))
        .map(String::strip)
        .filter(alias -> !alias.isEmpty())
        .toList();
  }

  private static BlzException explain(IllegalArgumentException error) {
    if (error.getCause() instanceof UnrecognizedPropertyException unknown) {
      return UsageErrors.of(
          "There is no parameter '" + unknown.getPropertyName() + "'.",
          oneOf(unknown.getKnownPropertyIds().stream().map(String::valueOf).sorted()));
    }
    if (error.getCause() instanceof MismatchedInputException wrong && !wrong.getPath().isEmpty()) {
      return UsageErrors.of(
          "The value of " + wrong.getPath().get(0).getFieldName() + " is not valid.",
          expected(wrong.getTargetType()));
    }
    return UsageErrors.of("The arguments are not valid.", expected(null));
  }

  private static String expected(@Nullable Class<?> type) {
    return type != null && type.isEnum()
        ? oneOf(
            Stream.of(type.getEnumConstants()).map(value -> ValueSyntax.nameOf((Enum<?>) value)))
        : "The tool's input schema gives the type of each parameter.";
  }

  private static String oneOf(Stream<String> names) {
    return names.collect(Collectors.joining(", ", "Use one of: ", "."));
  }

  static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw UsageErrors.of("This call needs " + name + ".", "Call it again with " + name + ".");
    }
    return value;
  }

  static int within(String name, @Nullable Integer value, int defaultValue, int min, int max) {
    if (value != null && (value < min || value > max)) {
      throw UsageErrors.of(
          name + " cannot be " + value + ".", "Give a number from " + min + " to " + max + ".");
    }
    return requireNonNullElse(value, defaultValue);
  }

  static @Nullable Integer atLeast(String name, @Nullable Integer value, int min) {
    if (value != null && value < min) {
      throw UsageErrors.of(name + " cannot be " + value + ".", "Give at least " + min + ".");
    }
    return value;
  }

  static int offset(@Nullable Integer value) {
    return within("offset", value, 0, 0, 1_000_000);
  }
}
