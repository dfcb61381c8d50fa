package dev.blz.activities.sources.git;

import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.download.DownloadTool;
import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs the user's git with the user's credentials, in a scratch folder and without prompts. */
final class GitClient {
  /** These would point git at another repository, or make it log credentials. */
  private static final Pattern CLEARED_VARIABLES =
      Pattern.compile(
          "GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_\\w+|SHALLOW_FILE|TRACE\\w*|CURL_VERBOSE)");

  private static final Pattern ACCESS_DENIED =
      Pattern.compile(
          "(?i)authentication failed|could not read (?:username|password)|permission denied \\(|error: 40[13]|host key verification");

  /** Git calls this helper only when a server wants a login. The token stays in the environment. */
  private static final String TOKEN_HELPER =
      "!f() { test \"$1\" = get && printf 'username=oauth2\\npassword=%%s\\n' \"$%s\"; }; f";

  private final DownloadTool git;
  private final String location;

  GitClient(Settings settings, Path scratch, String location) {
    this.location = location;
    git = new DownloadTool(settings, scratch, "git");
    Map<String, String> environment = git.environment();
    environment.keySet().removeIf(CLEARED_VARIABLES.asMatchPredicate());
    environment.putAll(
        Map.of(
            "GIT_DIR", scratch.resolve("git").toString(),
            "GIT_TERMINAL_PROMPT", "0",
            "GIT_ASKPASS", "",
            "SSH_ASKPASS", "false",
            "SSH_ASKPASS_REQUIRE", "force",
            "GCM_INTERACTIVE", "never",
            "GIT_ALLOW_PROTOCOL", "file:git:http:https:ssh",
            "GIT_LFS_SKIP_SMUDGE", "1",
            "LANGUAGE", "en"));
    configure("core.hooksPath", scratch.resolve("no-hooks").toString());
    configure("core.fsmonitor", "false");
    configure("maintenance.auto", "false");
    configure("gc.auto", "0");
    addTokenHelper(
        "https://github.com", environment.containsKey("GH_TOKEN") ? "GH_TOKEN" : "GITHUB_TOKEN");
    addTokenHelper("https://gitlab.com", "GITLAB_TOKEN");
    settings
        .find(DownloadSettings.GIT_TOKEN)
        .ifPresent(token -> environment.put(DownloadSettings.GIT_TOKEN.variable(), token));
    addTokenHelper(
        settings.get(DownloadSettings.GIT_TOKEN_URL), DownloadSettings.GIT_TOKEN.variable());
  }

  /** Sets a git option for all later runs, in addition to any in the user's environment. */
  void configure(String key, String value) {
    Map<String, String> environment = git.environment();
    String configured = environment.getOrDefault("GIT_CONFIG_COUNT", "");
    int count = configured.matches("\\d{1,4}") ? Integer.parseInt(configured) : 0;
    environment.put("GIT_CONFIG_KEY_" + count, key);
    environment.put("GIT_CONFIG_VALUE_" + count, value);
    environment.put("GIT_CONFIG_COUNT", String.valueOf(count + 1));
  }

  /** Runs git and returns its output, or throws a {@link BlzException} if it fails. */
  String run(String... arguments) throws IOException {
    Programs.Result result = git.run(arguments);
    if (result.succeeded()) {
      return result.out();
    }
    String cause =
        result
            .err()
            .lines()
            .filter(line -> !line.isBlank() && !line.matches("(?i)(warning|hint):.*"))
            .findFirst()
            .orElse("no reason given");
    String reason = DownloadTool.redact(cause.replaceFirst("^(fatal|error): ", ""));
    String message = "git cannot read " + location + ": " + reason;
    throw ACCESS_DENIED.matcher(result.err()).find()
        ? new BlzException(
            ErrorCode.LOGIN_REQUIRED,
            message,
            "Check the URL. For a private repository, make `git ls-remote` work without a prompt, or set git.token and git.token_url.")
        : new BlzException(
            ErrorCode.UNREACHABLE, message, "Check the URL and --ref with `git ls-remote`.");
  }

  private void addTokenHelper(String server, String variable) {
    if (!git.environment().getOrDefault(variable, "").isBlank()) {
      String key = "credential." + server + ".helper";
      // The empty value drops the user's helpers for this server, which might store the token.
      configure(key, "");
      configure(key, TOKEN_HELPER.formatted(variable));
    }
  }
}
