package dev.blz.activities.crawl.job;

import dev.blz.library.settings.ValueSyntax;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Picks the variables that are sent with a job, since the worker may have been started from another
 * shell. They are blz's own, and those that proxies, git and the package managers depend on.
 */
public final class CallerEnvironment {
  private static final Pattern FORWARDED =
      Pattern.compile(
          "(?i)(BLZ|FIRECRAWL|GIT|SSH|NPM|NODE|PIP|PYENV|NVM|VOLTA|ASDF|MISE|XDG|HF|SSL_CERT|LC)_.*"
              + "|(CARGO|RUSTUP|GRADLE)_.*|GO(PATH|MODCACHE|(NO)?(PROXY|SUMDB)|PRIVATE|INSECURE|FLAGS|ROOT|ENV|VCS|AUTH)"
              + "|(UV|CONDA|MAVEN|GCM|KRB5)_.*|PYTHON.*|KRB5CCNAME|GNUPGHOME|JAVA_HOME|TZ|TZDIR"
              + "|.*_PROXY|.*_CA_BUNDLE|(GITHUB|GH|GITLAB)_TOKEN|OPENAI_API_KEY"
              + "|PATH|HOME|USER|LOGNAME|LANG|TMPDIR|NETRC|VIRTUAL_ENV|DBUS_SESSION_BUS_ADDRESS");

  private CallerEnvironment() {}

  public static Map<String, String> of(Map<String, String> environment) {
    Map<String, String> kept = new TreeMap<>(environment);
    kept.keySet().removeIf(name -> !FORWARDED.matcher(name).matches());
    // The worker has another working folder.
    kept.replaceAll((name, value) -> ValueSyntax.absoluteIfFile(name, value, Path.of("")));
    return kept;
  }
}
