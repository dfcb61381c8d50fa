package dev.blz.activities.discovery.frontier;

import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects the URLs to hand out, skipping any that is in flight under any spelling. */
final class UrlBatch {
  private final int maxSize;
  private final Set<String> inFlight;
  private final Set<String> keys = new HashSet<>();
  private final List<String> urls = new ArrayList<>();

  UrlBatch(int maxSize, Set<String> inFlight) {
    this.maxSize = maxSize;
    this.inFlight = inFlight;
    inFlight.forEach(url -> keys.add(NormalizedUrl.keyOf(url)));
  }

  void offer(String url) {
    if (!isFull() && !inFlight.contains(url) && keys.add(NormalizedUrl.keyOf(url))) {
      urls.add(url);
    }
  }

  boolean isFull() {
    return urls.size() >= maxSize;
  }

  List<String> urls() {
    return List.copyOf(urls);
  }
}
