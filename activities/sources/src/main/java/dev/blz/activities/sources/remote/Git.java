package dev.blz.activities.sources.remote;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** The user's git, with the user's credentials, working in a scratch folder and never asking. */
final class Git {
  private static final Pattern LOCATING =
      Pattern.compile(
          "GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_\\w+|SHALLOW_FILE|TRACE\\w*|CURL_VERBOSE)");
  private static final Pattern DENIED =
      Pattern.compile(
          "(?i)authentication failed|could not read (?:username|password)|permission denied \\(|error: 40[13]|host key verification");

  /** Git asks it only when the server wants a login; the token itself stays in the environment. */
  private static final String TOKEN_HELPER =
      "!f() { test \"$1\" = get && printf 'username=oauth2\\npassword=%%s\\n' \"$%s\"; }; f";

  private final Program program;
  private final String location;

  Git(Settings settings, Path scratch, String location) {
    this.location = location;
    program = new Program(settings, scratch, "git");
    Map<String, String> environment = program.environment();
    environment.keySet().removeIf(LOCATING.asMatchPredicate());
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
    offerToken(
        "https://github.com", environment.containsKey("GH_TOKEN") ? "GH_TOKEN" : "GITHUB_TOKEN");
    offerToken("https://gitlab.com", "GITLAB_TOKEN");
    settings
        .find(RemoteSettings.GIT_TOKEN)
        .ifPresent(token -> environment.put(RemoteSettings.GIT_TOKEN.variable(), token));
    offerToken(settings.get(RemoteSettings.GIT_TOKEN_URL), RemoteSettings.GIT_TOKEN.variable());
  }

  /** Sets an option for all later runs, beside any that the user's environment sets. */
  void configure(String key, String value) {
    Map<String, String> environment = program.environment();
    String given = environment.getOrDefault("GIT_CONFIG_COUNT", "");
    int count = given.matches("\\d{1,4}") ? Integer.parseInt(given) : 0;
    environment.put("GIT_CONFIG_KEY_" + count, key);
    environment.put("GIT_CONFIG_VALUE_" + count, value);
    environment.put("GIT_CONFIG_COUNT", String.valueOf(count + 1));
  }

  /** The output of a run that succeeded. */
  String run(String... arguments) throws IOException {
    Programs.Result result = program.run(arguments);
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
    String message =
        "git cannot read "
            + location
            + ": "
            + Program.shown(cause.replaceFirst("^(fatal|error): ", ""));
    throw DENIED.matcher(result.err()).find()
        ? new BlzException(
            ErrorCode.LOGIN_REQUIRED,
            message,
            "Check the URL. For a private repository, make `git ls-remote` work without a prompt, or set git.token and git.token_url.")
        : new BlzException(
            ErrorCode.UNREACHABLE, message, "Check the URL and --ref with `git ls-remote`.");
  }

  private void offerToken(String server, String variable) {
    if (!program.environment().getOrDefault(variable, "").isBlank()) {
      String key = "credential." + server + ".helper";
      configure(
          key, ""); // Drops the user's helpers for this server, one of which might save the token.
      configure(key, TOKEN_HELPER.formatted(variable));
    }
  }
}
