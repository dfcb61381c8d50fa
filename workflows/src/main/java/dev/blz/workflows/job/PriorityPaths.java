package dev.blz.workflows.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the payload of a priority signal or update. */
final class PriorityPaths {
  private PriorityPaths() {}

  /** One string counts as a list of one. Returns no path for anything but strings with text. */
  static List<String> parse(@Nullable Object payload) {
    List<String> paths = new ArrayList<>();
    for (Object item :
        payload instanceof List<?> list ? list : Collections.singletonList(payload)) {
      if (!(item instanceof String path) || path.isBlank()) {
        return List.of();
      }
      paths.add(path);
    }
    return paths;
  }
}
