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

/** The tokens that one answer may take, counted over all of its JSON. */
record TokenBudget(int tokens) {
  /** Shorter texts are names and addresses, which are useless in part. */
  private static final int SHORTEST_CUT = 120;

  boolean fits(ToolResult answer) {
    return answer.tokens() <= tokens;
  }

  /** The greatest size whose answer fits, or else the least. */
  int greatest(int least, int most, IntFunction<ToolResult> ofSize) {
    if (most <= least || fits(ofSize.apply(most))) {
      return most;
    }
    int low = least;
    int high = most - 1;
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

  /**
   * As many items from {@code offset} on as fit, and how to ask for the next.
   *
   * @param total how many there are, which may be more than were fetched
   */
  <T> ToolResult page(
      List<T> items, int offset, int total, Function<List<T>, ToolResult> answerOf) {
    List<T> rest = items.subList(Math.min(offset, items.size()), items.size());
    IntFunction<ToolResult> first =
        count -> continued(answerOf.apply(rest.subList(0, count)), offset, count, total);
    return first.apply(greatest(Math.min(1, rest.size()), Math.min(tokens, rest.size()), first));
  }

  /** Says where the items after {@code count} from {@code offset} are, if there are any. */
  static ToolResult continued(ToolResult answer, int offset, int count, int total) {
    int next = offset + count;
    if (next < total) {
      return answer
          .with("nextOffset", next)
          .adding("These are %d to %d; offset %d gives more.".formatted(offset + 1, next, next));
    }
    return count == 0 && offset > 0
        ? answer.adding("Offset " + offset + " is past the last.")
        : answer;
  }

  /** Shortens the heaviest lists and texts of an answer that is too large, and names each. */
  ToolResult enforce(ToolResult answer) {
    if (fits(answer)) {
      return answer;
    }
    answer.adding(
        "Cut to fit: `omitted` counts the items or characters left out. A higher maxTokens (up to "
            + ToolLimits.MOST_TOKENS
            + "), or the same blz command in a shell, gives the rest.");
    ObjectNode omitted = answer.json().putObject("omitted");
    boolean shortened = true;
    while (shortened && !fits(answer)) {
      shortened = shorten(answer.json(), "", omitted);
    }
    return answer;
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
      if (text.length() > SHORTEST_CUT) {
        object.put(field.getKey(), startOf(text, below, omitted));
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
    note(omitted, pointer, list.size() - kept);
    while (list.size() > kept) {
      list.remove(list.size() - 1);
    }
    return true;
  }

  private String startOf(String text, String pointer, ObjectNode omitted) {
    int end = Math.min(tokens * 4, text.length() / 4 * 3);
    int kept = Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end;
    note(omitted, pointer, text.length() - kept);
    return text.substring(0, kept);
  }

  private static void note(ObjectNode omitted, String pointer, int count) {
    omitted.put(pointer, omitted.path(pointer).asInt() + count);
  }
}
