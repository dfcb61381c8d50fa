package dev.blz.library.rank;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tuning. */
public final class W {
  public static final Map<String, Float> SET = new ConcurrentHashMap<>();
  public static final Map<String, Float> SEEN = new ConcurrentHashMap<>();

  private W() {}

  static float get(String name, float otherwise) {
    SEEN.putIfAbsent(name, otherwise);
    return SET.getOrDefault(name, otherwise);
  }
}
