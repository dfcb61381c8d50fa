package dev.blz.activities.discovery.frontier;

import dev.blz.activities.web.UrlKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The URLs of one hand-out, none of which is being visited already under any spelling. */
final class UrlBatch {
  private final int size;
  private final Set<String> inFlight;
  private final Set<String> keys = new HashSet<>();
  private final List<String> urls = new ArrayList<>();

  UrlBatch(int size, Set<String> inFlight) {
    this.size = size;
    this.inFlight = inFlight;
    inFlight.forEach(url -> keys.add(UrlKey.of(url)));
  }

  void offer(String url) {
    if (!isFull() && !inFlight.contains(url) && keys.add(UrlKey.of(url))) {
      urls.add(url);
    }
  }

  boolean isFull() {
    return urls.size() >= size;
  }

  List<String> urls() {
    return List.copyOf(urls);
  }
}
