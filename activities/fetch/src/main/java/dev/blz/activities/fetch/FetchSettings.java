package dev.blz.activities.fetch;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings for size and time limits, and for trusted certificates. */
public final class FetchSettings {
  public static final Setting<Long> PAGE_SIZE =
      Setting.size("limits.page_size", "20MB", "The largest page, unpacked");
  public static final Setting<Long> FULL_TEXT_SIZE =
      Setting.size("limits.full_text_size", "500MB", "The largest llms-full.txt, unpacked");
  public static final Setting<Long> SITEMAP_SIZE =
      Setting.size("limits.sitemap_size", "50MB", "The largest sitemap, unpacked");
  public static final Setting<Integer> SITEMAP_FILES =
      Setting.count("limits.sitemap_files", 1000, "The most files read for one sitemap");
  public static final Setting<Integer> SITEMAP_URLS =
      Setting.count("limits.sitemap_urls", 250_000, "The most URLs taken from one sitemap");
  public static final Setting<Integer> NESTING =
      Setting.count("limits.nesting", 5, "How deep sitemaps or llms.txt files may nest");
  public static final Setting<Integer> REDIRECTS =
      Setting.count("limits.redirects", 10, "The most redirects followed for one URL");
  public static final Setting<Duration> REQUEST_TIME =
      Setting.duration("limits.request_time", "30s", "The longest request for a page");
  public static final Setting<Duration> DOWNLOAD_TIME =
      Setting.duration("limits.download_time", "1h", "The longest download of a large file");
  public static final Setting<Long> DOWNLOAD_PROGRESS =
      Setting.size(
          "limits.download_progress",
          "256KB",
          "The least that a download must bring in every limits.request_time");
  public static final Setting<String> CA_FILE =
      Setting.text("http.ca_file", "", "A PEM file of further certificate authorities to trust");

  public static final List<Setting<?>> ALL =
      List.of(
          PAGE_SIZE,
          FULL_TEXT_SIZE,
          SITEMAP_SIZE,
          SITEMAP_FILES,
          SITEMAP_URLS,
          NESTING,
          REDIRECTS,
          REQUEST_TIME,
          DOWNLOAD_TIME,
          DOWNLOAD_PROGRESS,
          CA_FILE);

  private FetchSettings() {}
}
