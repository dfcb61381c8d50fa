package dev.blz.activities.convert.include;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the part of a file that an include asks for. Each method returns nothing if it is absent.
 */
public final class Excerpts {
  private static final Pattern RANGE =
      Pattern.compile("L?(\\d{1,8})?(\\.\\.|[-:])?L?(-?\\d{1,8})?");

  private Excerpts() {}

  /** Takes ranges such as {@code 1,4-6,9-}, {@code 4:6} or {@code 4..-1}. Lines count from 1. */
  public static Optional<String> lines(String text, String ranges) {
    List<String> lines = text.lines().toList();
    BitSet wanted = new BitSet();
    for (String range : ranges.replace(" ", "").split("[,;]", -1)) {
      Matcher bounds = RANGE.matcher(range);
      if (!bounds.matches()) {
        return Optional.empty();
      }
      int first = bounds.group(1) == null ? 1 : Math.max(1, Integer.parseInt(bounds.group(1)));
      int last =
          bounds.group(2) == null
              ? first
              : Integer.parseInt(requireNonNullElse(bounds.group(3), "-1"));
      int end = last < 0 ? lines.size() + 1 + last : Math.min(last, lines.size());
      if (!range.isEmpty() && first <= end) {
        wanted.set(first - 1, end);
      }
    }
    return wanted.isEmpty()
        ? Optional.empty()
        : Optional.of(wanted.stream().mapToObj(lines::get).collect(joining("\n")));
  }

  /**
   * Takes the lines between each pair of markers of one name.
   *
   * @param markers has the groups {@code start}, which takes part only in a marker that opens a
   *     region, and {@code name}, which a closing marker may leave out
   */
  public static Optional<String> region(String text, Pattern markers, String name) {
    List<String> kept = new ArrayList<>();
    List<String> open = new ArrayList<>();
    boolean found = false;
    for (String line : text.lines().toList()) {
      Matcher marker = markers.matcher(line);
      if (!marker.find()) {
        if (open.contains(name)) {
          kept.add(line);
        }
      } else if (marker.group("start") != null) {
        open.add(requireNonNullElse(marker.group("name"), ""));
        found |= name.equals(marker.group("name"));
      } else if (!open.remove(marker.group("name")) && !open.isEmpty()) {
        open.remove(open.size() - 1);
      }
    }
    return found ? Optional.of(String.join("\n", kept)) : Optional.empty();
  }

  public static String withoutMarkers(String text, Pattern markers) {
    return text.lines().filter(line -> !markers.matcher(line).find()).collect(joining("\n"));
  }

  /** Takes the text after one phrase and before another. A phrase that is null sets no bound. */
  public static Optional<String> between(
      String text, @Nullable String after, @Nullable String before) {
    int found = after == null ? 0 : text.indexOf(after);
    int start = found + (after == null ? 0 : after.length());
    int end = before == null ? text.length() : text.indexOf(before, start);
    return found < 0 || end < 0 ? Optional.empty() : Optional.of(text.substring(start, end));
  }
}
