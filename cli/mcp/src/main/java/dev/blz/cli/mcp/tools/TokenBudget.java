package dev.blz.cli.mcp.tools;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The tokens that one result may take, counted over all of its JSON. */
record TokenBudget(int tokens) {
  /** Shorter strings are names and URLs, which are useless when cut. */
  private static final int MIN_LENGTH_TO_CUT = 120;

  boolean fits(ToolResult result) {
    return result.tokens() <= tokens;
  }

  /** Finds by binary search the largest size whose result fits, or returns {@code min}. */
  int largestFitting(int min, int max, IntFunction<ToolResult> ofSize) {
    if (max <= min || fits(ofSize.apply(max))) {
      return max;
    }
    int low = min;
    int high = max - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (fits(ofSize.apply(middle))) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  <T> ToolResult page(
      List<T> items, @Nullable Integer offset, Function<List<T>, ToolResult> resultOf) {
    return page(items, ToolArguments.offset(offset), items.size(), resultOf);
  }

  /**
   * Returns as many items from {@code offset} on as fit.
   *
   * @param total how many there are, which may be more than were fetched
   */
  <T> ToolResult page(
      List<T> items, int offset, int total, Function<List<T>, ToolResult> resultOf) {
    List<T> rest = items.subList(Math.min(offset, items.size()), items.size());
    IntFunction<ToolResult> first =
        count -> withNextOffset(resultOf.apply(rest.subList(0, count)), offset, count, total);
    return first.apply(
        largestFitting(Math.min(1, rest.size()), Math.min(tokens, rest.size()), first));
  }

  /** Adds the offset of the next page, if there is one. */
  static ToolResult withNextOffset(ToolResult result, int offset, int count, int total) {
    int next = offset + count;
    if (next < total) {
      return result
          .with("nextOffset", next)
          .appendMessage(
              "These are %d to %d; offset %d gives more.".formatted(offset + 1, next, next));
    }
    return count == 0 && offset > 0
        ? result.appendMessage("Offset " + offset + " is past the last.")
        : result;
  }

  /** Cuts the longest lists and strings of a result until it fits, and records each cut in it. */
  ToolResult enforce(ToolResult result) {
    if (fits(result)) {
      return result;
    }
    result.appendMessage(
        "Cut to fit: `omitted` counts the items or characters left out. "
            + (tokens < ToolLimits.MAX_ADVISED_TOKENS
                ? "A maxTokens of up to " + ToolLimits.MAX_ADVISED_TOKENS + " gives more, and the"
                : "The")
            + " same blz command in a shell gives all.");
    ObjectNode omitted = result.json().putObject("omitted");
    boolean shortened = true;
    while (shortened && !fits(result)) {
      shortened = shorten(result.json(), "", omitted);
    }
    return result;
  }

  private boolean shorten(JsonNode node, String pointer, ObjectNode omitted) {
    if (node instanceof ArrayNode list) {
      return shortenList(list, pointer, omitted);
    }
    if (!(node instanceof ObjectNode object)) {
      return false;
    }
    List<Map.Entry<String, JsonNode>> fields = new ArrayList<>(object.properties());
    fields.removeIf(field -> pointer.isEmpty() && field.getKey().equals("message"));
    fields.sort(Comparator.comparingInt(field -> -field.getValue().toString().length()));
    for (Map.Entry<String, JsonNode> field : fields) {
      String below = pointer + "/" + field.getKey();
      String text = field.getValue().asText();
      if (text.length() > MIN_LENGTH_TO_CUT) {
        object.put(field.getKey(), truncate(text, below, omitted));
        return true;
      }
      if (shorten(field.getValue(), below, omitted)) {
        return true;
      }
    }
    return false;
  }

  private boolean shortenList(ArrayNode list, String pointer, ObjectNode omitted) {
    if (list.isEmpty()) {
      return false;
    }
    if (list.size() == 1 && shorten(list.get(0), pointer + "/0", omitted)) {
      return true;
    }
    int kept = Math.min(tokens, list.size() * 3 / 4);
    addOmitted(omitted, pointer, list.size() - kept);
    while (list.size() > kept) {
      list.remove(list.size() - 1);
    }
    return true;
  }

  private String truncate(String text, String pointer, ObjectNode omitted) {
    int end = Math.min(tokens * 4, text.length() / 4 * 3);
    int kept = Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end;
    addOmitted(omitted, pointer, text.length() - kept);
    return text.substring(0, kept);
  }

  private static void addOmitted(ObjectNode omitted, String pointer, int count) {
    omitted.put(pointer, omitted.path(pointer).asInt() + count);
  }
}
