package dev.blz.activities.extract.firecrawl;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;
import okhttp3.HttpUrl;

/** Where Firecrawl is, and how long it may take. */
public final class FirecrawlSettings {
  public static final Setting<String> API_KEY =
      new Setting<>(
          "firecrawl.api_key",
          "",
          "The key of a Firecrawl account, whose credits are then spent",
          FirecrawlSettings::parseKey,
          true);
  public static final Setting<String> URL =
      new Setting<>(
          "firecrawl.url",
          "",
          "The address of a self-hosted Firecrawl",
          FirecrawlSettings::parseBaseUrl,
          false);
  public static final Setting<String> DETECT_URL =
      new Setting<>(
          "firecrawl.detect_url",
          "http://localhost:3002",
          "Where to look for a local Firecrawl, or off",
          value -> value.equals("off") ? value : parseBaseUrl(value),
          false);
  public static final Setting<Duration> TIMEOUT =
      Setting.duration(
          "firecrawl.timeout", "60s", "How long Firecrawl may take for a page, from 1s to 5m");

  public static final List<Setting<?>> ALL = List.of(API_KEY, URL, DETECT_URL, TIMEOUT);

  private FirecrawlSettings() {}

  private static String parseKey(String value) {
    if (!value.matches("[!-~]*")) {
      throw new IllegalArgumentException("Give the key alone, such as fc-0123abcd.");
    }
    return value;
  }

  private static String parseBaseUrl(String value) {
    if (!value.isEmpty() && HttpUrl.parse(value) == null) {
      throw new IllegalArgumentException("Give an address such as http://localhost:3002.");
    }
    return value.replaceFirst("(/v2)?/*$", "");
  }
}
