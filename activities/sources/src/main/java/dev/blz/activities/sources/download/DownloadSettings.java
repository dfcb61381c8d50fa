package dev.blz.activities.sources.download;

import dev.blz.library.settings.Setting;
import java.time.Duration;
import java.util.List;

/** The settings for downloading repositories and packages. */
public final class DownloadSettings {
  public static final Setting<Duration> TIMEOUT =
      Setting.duration("sources.timeout", "10m", "The longest run of git or a package manager");
  public static final Setting<Long> MAX_PACKAGE =
      Setting.size("sources.max_package", "1GB", "The largest package or local archive, unpacked");
  public static final Setting<Boolean> UPSTREAM_DOCS =
      Setting.flag(
          "sources.upstream_docs",
          true,
          "Whether a package gets the docs in its repository, at its version's tag");
  public static final Setting<String> UPSTREAM_HOSTS =
      Setting.text(
          "sources.upstream_hosts",
          "",
          "The private hosts on which a package's repository may be, with commas");
  public static final Setting<String> GIT_TOKEN =
      Setting.secret("git.token", "A token for the repositories at git.token_url");
  public static final Setting<String> GIT_TOKEN_URL =
      Setting.text(
          "git.token_url", "https://github.com", "The only server that is given git.token");

  public static final List<Setting<?>> ALL =
      List.of(TIMEOUT, MAX_PACKAGE, UPSTREAM_DOCS, UPSTREAM_HOSTS, GIT_TOKEN, GIT_TOKEN_URL);

  private DownloadSettings() {}
}
