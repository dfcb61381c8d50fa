package dev.blz.activities.convert;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.util.List;

/** The settings that limit how much of one file is read. */
public final class ContentSettings {
  public static final Setting<Long> MAX_FILE =
      Setting.size(
          "content.max_file",
          "20MB",
          "The most that is read of one file in a folder, repository or package");
  public static final Setting<Long> MAX_DATA =
      Setting.size(
          "content.max_data",
          "2MB",
          "The most that is kept of one file of data or code, which at that size is generated");
  public static final Setting<Long> MAX_UNPACKED =
      Setting.size(
          "content.max_unpacked",
          "64MB",
          "The most that an office file, an e-book, a gzipped file or a fetched archive may unpack to");
  public static final Setting<Integer> INDEX_ENTRIES =
      Setting.count("limits.index_entries", 100_000, "The most entries taken from one llms.txt");

  public static final List<Setting<?>> ALL =
      List.of(INDEX_ENTRIES, MAX_FILE, MAX_DATA, MAX_UNPACKED);

  private ContentSettings() {}

  /** Returns {@link #MAX_FILE}, capped at a safe array length. */
  public static int maxFile(Settings settings) {
    return (int) Math.min(settings.get(MAX_FILE), Integer.MAX_VALUE / 2);
  }
}
