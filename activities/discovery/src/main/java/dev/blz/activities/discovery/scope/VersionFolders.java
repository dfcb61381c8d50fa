package dev.blz.activities.discovery.scope;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises the folder names under which sites keep the versions of their docs. */
public final class VersionFolders {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)((v|version-?|release-)\\d{1,4}|\\d{1,4}(?=[._]))([._](\\d{1,4}|x)){0,3}"
              + "([-.]?(alpha|beta|rc|dev|snapshot|lts|latest)[-.]?\\d*)?");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,4}");
  private static final List<String> CURRENT = List.of("latest", "current", "stable");
  private static final Pattern NOT_CURRENT =
      Pattern.compile(
          "next|dev|devel|develop|development|main|master|trunk|nightly|canary|unstable"
              + "|unreleased|snapshot|beta|preview|legacy|old|archive");

  /** Orders versions so that the one a reader most likely wants is the greatest. */
  public static final Comparator<String> PREFERENCE =
      Comparator.<String>comparingInt(CURRENT::indexOf)
          .thenComparing(
              name -> isNumbered(name) && !name.matches("(?i).*(alpha|beta|rc|dev|snapshot).*"))
          .thenComparing(VersionFolders::numbers, Arrays::compare)
          .thenComparing(Comparator.naturalOrder());

  private VersionFolders() {}

  /** Matches {@code v2} or {@code 3.1}, but not a bare number, which may be a chapter. */
  public static boolean isNumbered(String name) {
    return NUMBERED.matcher(name).matches();
  }

  public static boolean isVersion(String name) {
    return CURRENT.contains(name) || NOT_CURRENT.matcher(name).matches() || isNumbered(name);
  }

  /** Also accepts a bare number, for a folder in a position where a version is expected. */
  public static boolean mayBeVersion(String name) {
    return isVersion(name) || NUMBER.matcher(name).matches();
  }

  private static int[] numbers(String name) {
    return NUMBER
        .matcher(name)
        .results()
        .mapToInt(number -> Integer.parseInt(number.group()))
        .toArray();
  }
}
