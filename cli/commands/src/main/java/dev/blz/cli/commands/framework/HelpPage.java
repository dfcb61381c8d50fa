package dev.blz.cli.commands.framework;

import dev.blz.library.text.WordWrap;
import java.util.ArrayList;
import java.util.List;

/** A command's help: what it does, examples, and then its arguments. */
record HelpPage(CommandTree command, Style style, int width) {
  private static final int MAX_LABEL_WIDTH = 24;
  private static final int MAX_WIDTH = 110;

  HelpPage {
    width = Math.max(60, Math.min(MAX_WIDTH, width));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(WordWrap.lines(command.description(), width));
    addSection(lines, "Examples:", examples());
    lines.addAll(List.of("", style.bold("Usage: ") + command.synopsis()));
    addSection(
        lines,
        "Commands:",
        table(
            command.children().stream()
                .map(child -> new CommandTree.Argument(child.spec().name(), child.description()))
                .toList()));
    addSection(lines, "Arguments:", table(command.arguments()));
    addSection(lines, "Options of every command:", table(command.inheritedOptions()));
    for (String note : command.spec().usageMessage().footer()) {
      lines.addAll(WordWrap.lines(note, width));
    }
    return lines;
  }

  private List<String> examples() {
    List<String> lines = new ArrayList<>();
    for (CommandExamples.Example example : CommandExamples.of(command.name())) {
      WordWrap.lines(example.purpose(), width - 4)
          .forEach(line -> lines.add(style.dim("  # " + line)));
      lines.add("  " + example.command());
    }
    return lines;
  }

  private void addSection(List<String> lines, String heading, List<String> body) {
    if (!body.isEmpty()) {
      lines.addAll(List.of("", style.bold(heading)));
      lines.addAll(body);
    }
  }

  /** A label that is too long for its column has its description on the next line. */
  private List<String> table(List<CommandTree.Argument> rows) {
    int column =
        4
            + rows.stream()
                .mapToInt(row -> row.label().length())
                .filter(length -> length <= MAX_LABEL_WIDTH)
                .max()
                .orElse(0);
    List<String> lines = new ArrayList<>();
    for (CommandTree.Argument row : rows) {
      String label = "  " + row.label();
      if (label.length() > column - 2) {
        lines.add(label);
        label = "";
      }
      for (String line : WordWrap.lines(row.description(), width - column)) {
        lines.add(label + " ".repeat(column - label.length()) + line);
        label = "";
      }
    }
    return lines;
  }
}
