package dev.blz.activities.sources.download;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings for downloading repositories and packages. */
public final class DownloadSettings {
  public static final Setting<Duration> TIMEOUT =
      Setting.duration("sources.timeout", "10m", "The longest run of git, npm or pip");
  public static final Setting<Long> MAX_PACKAGE =
      Setting.size("sources.max_package", "1GB", "The largest package or local archive, unpacked");
  public static final Setting<String> GIT_TOKEN =
      Setting.secret("git.token", "A token for the repositories at git.token_url");
  public static final Setting<String> GIT_TOKEN_URL =
      Setting.text(
          "git.token_url", "https://github.com", "The only server that is given git.token");

  public static final List<Setting<?>> ALL =
      List.of(TIMEOUT, MAX_PACKAGE, GIT_TOKEN, GIT_TOKEN_URL);

  private DownloadSettings() {}
}
