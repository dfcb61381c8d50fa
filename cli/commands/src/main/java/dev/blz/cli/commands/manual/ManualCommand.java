package dev.blz.cli.commands.manual;

import dev.blz.cli.commands.config.AllSettings;
import dev.blz.cli.commands.framework.CommandExamples;
import dev.blz.cli.commands.framework.CommandTree;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.library.settings.Setting;
import dev.blz.worker.process.BuildInfo;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(hidden = true, description = "Print a part of the manual that is made from the code.")
public final class ManualCommand implements Runnable {
  enum Part {
    COMMANDS,
    SETTINGS,
    MAN
  }

  private record ExitCode(String code, String meaning) {}

  private static final List<ExitCode> EXIT_CODES =
      List.of(
          new ExitCode("0", "The command succeeded."),
          new ExitCode("1", "The command failed."),
          new ExitCode(
              "2", "The usage or input is wrong, the alias is taken, or the cost is too high."),
          new ExitCode("3", "There is no such source, job, entry or revision."),
          new ExitCode("4", "The job awaits approval or is paused."),
          new ExitCode("5", "The source cannot be reached, or needs a login."),
          new ExitCode("7", "The data is damaged, or comes from a newer blz."),
          new ExitCode("130", "The command was interrupted."));

  private final PrintWriter out;
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "PART", description = "commands or settings in Markdown, or man.")
  private Part part = Part.COMMANDS;

  ManualCommand(Invocation invocation) {
    this.out = invocation.out();
  }

  @Override
  public void run() {
    CommandTree blz = new CommandTree(spec.root());
    switch (part) {
      case COMMANDS -> commands(blz);
      case SETTINGS -> settings();
      case MAN -> man(blz);
    }
  }

  private void commands(CommandTree blz) {
    out.print("# Commands\n\nMade by `./blz manual commands > docs/reference/commands.md`.\n\n");
    out.print("| Exit code | Meaning |\n|---|---|\n");
    EXIT_CODES.forEach(exit -> row(exit.code(), exit.meaning()));
    for (CommandTree command : blz.flatten().toList()) {
      out.printf("%n## %s%n%n%s%n%n", command.name(), command.description());
      out.println("```sh");
      for (CommandExamples.Example example : CommandExamples.of(command.name())) {
        out.printf("# %s%n%s%n", example.purpose(), example.command());
      }
      out.printf("```%n%nUsage: %s%n", code(command.synopsis()));
      if (!command.arguments().isEmpty()) {
        out.print("\n| Argument | Meaning |\n|---|---|\n");
        command.arguments().forEach(arg -> row(code(arg.label()), arg.description()));
      }
    }
  }

  private void settings() {
    out.print("# Settings\n\nMade by `./blz manual settings > docs/reference/settings.md`. ");
    out.print("[Configuration](configuration.md) says how to set them.\n\n");
    out.print("| Key | Default | Meaning |\n|---|---|---|\n");
    for (Setting<?> setting : AllSettings.ALL) {
      String also =
          setting.otherVariables().stream()
              .map(variable -> " (also " + code(variable) + ")")
              .collect(Collectors.joining());
      row(code(setting.key()), code(setting.defaultValue()), setting.description() + also);
    }
  }

  private void row(String... cells) {
    out.println(
        Stream.of(cells)
            .map(cell -> cell.replace("|", "\\|"))
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String code(String text) {
    return text.isEmpty() ? "" : "`" + text + "`";
  }

  private void man(CommandTree blz) {
    out.printf(".TH BLZ 1 \"\" \"blz %s\" \"User Commands\"%n", BuildInfo.version());
    out.printf(".SH NAME%nblz \\- a local documentation cache for coding agents and people%n");
    out.printf(".SH SYNOPSIS%n%s%n", roff(blz.synopsis()));
    out.printf(".SH DESCRIPTION%n%s%n.SH OPTIONS%n", roff(blz.description()));
    blz.arguments().forEach(argument -> item(argument.label(), argument.description()));
    out.println(".SH COMMANDS");
    for (CommandTree command : blz.flatten().skip(1).toList()) {
      out.printf(".SS %s%n%s%n", roff(command.synopsis()), roff(command.description()));
      command.arguments().forEach(argument -> item(argument.label(), argument.description()));
    }
    out.println(".SH SETTINGS");
    out.println(
        roff("Each is also a variable: a.b_c is BLZ_A_B_C. BLZ_HOME moves all of blz's data."));
    for (Setting<?> setting : AllSettings.ALL) {
      String byDefault = setting.defaultValue().isEmpty() ? "" : " = " + setting.defaultValue();
      item(setting.key() + byDefault, setting.description());
    }
    out.println(".SH EXIT STATUS");
    EXIT_CODES.forEach(exit -> item(exit.code(), exit.meaning()));
  }

  private void item(String term, String meaning) {
    out.printf(".TP%n\\fB%s\\fR%n%s%n", roff(term), roff(meaning));
  }

  private static String roff(String text) {
    return "\\&"
        + text.replace("\\", "\\e").replace("-", "\\-").replace("\"", "\\(dq").replace("`", "");
  }
}
