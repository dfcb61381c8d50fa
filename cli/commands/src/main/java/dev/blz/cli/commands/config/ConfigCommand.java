package dev.blz.cli.commands.config;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.NestedCommand;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.SettingsFile;
import dev.blz.library.settings.ValueSyntax;
import java.util.List;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Show and change the settings.",
    subcommands = {
      ConfigCommand.Store.class,
      ConfigCommand.Get.class,
      ConfigCommand.Unset.class,
      ConfigCommand.Listing.class
    })
public final class ConfigCommand {
  private static void reportChange(
      Setting<?> setting, Invocation invocation, FormatOptions format) {
    Settings changed = Settings.load(invocation.home(), invocation.environment());
    SettingView view = SettingView.of(setting, changed);
    if (view.variable() != null) {
      invocation.warn(view.variable() + " is set, and overrides the file.");
    }
    format.print(view, view.assignment());
  }

  @Command(name = "set", description = "Store a setting.")
  static final class Store extends NestedCommand {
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

    /** Lets a value start with a dash, as the JVM option {@code -Xss1m} does. */
    @Spec
    void acceptDashes(CommandSpec spec) {
      spec.parser().unmatchedOptionsArePositionalParams(true);
    }

    @Override
    public void run() {
      Setting<?> setting = AllSettings.get(key);
      String text = value.equals("-") ? firstLineOfStdin() : value;
      if (text.isBlank()) {
        String hint = "`blz config unset " + key + "` goes back to the default.";
        throw new BlzException(ErrorCode.INVALID_INPUT, "The value is empty.", hint);
      }
      var unused = setting.parse(text, key);
      new SettingsFile(invocation.home())
          .set(key, ValueSyntax.absoluteIfFile(key, text, invocation.workingDirectory()));
      reportChange(setting, invocation, format);
    }

    private String firstLineOfStdin() {
      if (invocation.terminal().stdin()) {
        invocation.note("Type the value and press Enter.");
      }
      return invocation.stdinReader().lines().findFirst().orElse("").replace("\uFEFF", "");
    }
  }

  @Command(name = "get", description = "Print the value that a setting has here; secrets masked.")
  static final class Get extends NestedCommand {
    @Parameters(paramLabel = "KEY", description = "A key of `blz config list`.")
    private String key = "";

    Get(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      SettingView view = SettingView.of(AllSettings.get(key), invocation.settings());
      format.print(view, TerminalText.line(requireNonNullElse(view.value(), "")));
    }
  }

  @Command(name = "unset", description = "Take a setting out of the file.")
  static final class Unset extends NestedCommand {
    @Parameters(paramLabel = "KEY", description = "A key of `blz config list`.")
    private String key = "";

    Unset(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      SettingsFile file = new SettingsFile(invocation.home());
      if (AllSettings.find(key).isEmpty() && file.read().containsKey(key)) {
        file.unset(key);
        invocation.note("Removed " + key + ", which is no setting.");
      } else {
        Setting<?> setting = AllSettings.get(key);
        file.unset(key);
        reportChange(setting, invocation, format);
      }
    }
  }

  @Command(name = "list", description = "Show every setting, its value and where that comes from.")
  static final class Listing extends NestedCommand {
    Listing(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      Settings settings = invocation.settings();
      List<SettingView> views =
          AllSettings.ALL.stream().map(setting -> SettingView.of(setting, settings)).toList();
      format.print(views, () -> views.forEach(this::print));
      warnOfInvalidEntries(settings);
    }

    private void print(SettingView view) {
      String origin = requireNonNullElse(view.variable(), ValueSyntax.nameOf(view.source()));
      String line = "%-48s (%s)".formatted(view.assignment(), origin);
      boolean isSet = view.source() != SettingView.Origin.DEFAULT;
      invocation.println(isSet ? invocation.style().bold(line) : line);
      if (invocation.verbose()) {
        invocation.println(invocation.style().dim("    " + view.description()));
      }
    }

    private void warnOfInvalidEntries(Settings settings) {
      invocation.out().flush();
      for (String key : new TreeSet<>(settings.stored().keySet())) {
        if (AllSettings.find(key).isEmpty()) {
          invocation.warn(
              "'%s' in %s is no setting. %s"
                  .formatted(key, settings.home().settingsFile(), AllSettings.suggestion(key)));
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
