package dev.blz.cli.commands.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.SettingsFile;
import dev.blz.library.settings.Values;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show and change the settings.",
    subcommands = {
      ConfigCommand.Store.class,
      ConfigCommand.Get.class,
      ConfigCommand.Unset.class,
      ConfigCommand.Listing.class
    })
final class ConfigCommand {
  /** What the subcommands share. */
  private abstract static class Action implements Callable<Integer> {
    final Invocation invocation;
    @Mixin FormatOptions format;

    Action(Invocation invocation) {
      this.invocation = invocation;
    }

    void reportChange(Setting<?> setting) {
      Settings changed = Settings.load(invocation.home(), invocation.environment());
      SettingView view = SettingView.of(setting, changed);
      if (view.variable() != null) {
        invocation.warn(view.variable() + " is set, and overrides the file.");
      }
      format.print(view, () -> invocation.out().println(view.assignment()));
    }
  }

  @Command(name = "set", description = "Store a setting.")
  static final class Store extends Action {
    @Parameters(index = "0", paramLabel = "KEY", description = "A key of `blz config list`.")
    private String key = "";

    @Parameters(
        index = "1",
        paramLabel = "VALUE",
        description = "Its value; - reads it from stdin, which keeps a secret out of the history.")
    private String value = "";

    Store(Invocation invocation) {
      super(invocation);
    }

    /** So that a value may be an option for some other program, as in {@code -Xss1m}. */
    @picocli.CommandLine.Spec
    void acceptDashes(picocli.CommandLine.Model.CommandSpec spec) {
      spec.parser().unmatchedOptionsArePositionalParams(true);
    }

    @Override
    public Integer call() throws IOException {
      Setting<?> setting = AllSettings.get(key);
      String text = value.equals("-") ? firstLineOfStdin() : value;
      if (text.isBlank()) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            "The value is empty.",
            "`blz config unset " + key + "` goes back to the default.");
      }
      var unused = setting.parse(text, key);
      new SettingsFile(invocation.home())
          .set(key, Values.anchored(key, text, invocation.workingDirectory()));
      reportChange(setting);
      return 0;
    }

    private String firstLineOfStdin() throws IOException {
      var reader = new BufferedReader(new InputStreamReader(invocation.stdin(), UTF_8));
      return requireNonNullElse(reader.readLine(), "").replace("\uFEFF", "");
    }
  }

  @Command(name = "get", description = "Print the value that a setting has here; secrets masked.")
  static final class Get extends Action {
    @Parameters(paramLabel = "KEY", description = "A key of `blz config list`.")
    private String key = "";

    Get(Invocation invocation) {
      super(invocation);
    }

    @Override
    public Integer call() {
      SettingView view = SettingView.of(AllSettings.get(key), invocation.settings());
      String value = TerminalText.line(requireNonNullElse(view.value(), ""));
      format.print(view, () -> invocation.out().println(value));
      return 0;
    }
  }

  @Command(name = "unset", description = "Take a setting out of the file.")
  static final class Unset extends Action {
    @Parameters(paramLabel = "KEY", description = "A key of `blz config list`.")
    private String key = "";

    Unset(Invocation invocation) {
      super(invocation);
    }

    @Override
    public Integer call() {
      SettingsFile file = new SettingsFile(invocation.home());
      boolean stray = AllSettings.find(key).isEmpty() && file.read().containsKey(key);
      if (stray) {
        file.unset(key);
        invocation.note("Removed " + key + ", which is no setting.");
      } else {
        Setting<?> setting = AllSettings.get(key);
        file.unset(key);
        reportChange(setting);
      }
      return 0;
    }
  }

  @Command(name = "list", description = "Show every setting, its value and where that comes from.")
  static final class Listing extends Action {
    Listing(Invocation invocation) {
      super(invocation);
    }

    @Override
    public Integer call() {
      Settings settings = invocation.settings();
      List<SettingView> views =
          AllSettings.ALL.stream().map(setting -> SettingView.of(setting, settings)).toList();
      format.print(views, () -> views.forEach(this::print));
      warnOfMistakes(settings);
      return 0;
    }

    private void print(SettingView view) {
      String origin = requireNonNullElse(view.variable(), Values.spelling(view.source()));
      String line = "%-48s (%s)".formatted(view.assignment(), origin);
      boolean chosen = view.source() != SettingView.Origin.DEFAULT;
      invocation.out().println(chosen ? invocation.style().bold(line) : line);
      if (invocation.verbose()) {
        invocation.out().println(invocation.style().dim("    " + view.description()));
      }
    }

    private void warnOfMistakes(Settings settings) {
      invocation.out().flush();
      for (String key : new TreeSet<>(settings.stored().keySet())) {
        if (AllSettings.find(key).isEmpty()) {
          invocation.warn(
              "'%s' in %s is no setting. %s"
                  .formatted(key, settings.home().settingsFile(), AllSettings.hint(key)));
        }
      }
      for (Setting<?> setting : AllSettings.ALL) {
        try {
          var unused = settings.find(setting);
        } catch (BlzException e) {
          invocation.warn(e.getMessage() + " " + e.problem().hint());
        }
      }
    }
  }
}
