package dev.blz.cli.commands.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the calls of blz in a line of shell, as far as the manual's examples need. */
final class ShellLine {
  private static final Pattern TOKEN = Pattern.compile("'[^']*'|\"[^\"]*\"|[|&>#()]|[^\\s|&>()]+");

  private ShellLine() {}

  /** The arguments of each call, without their quotes. */
  static List<List<String>> blzCalls(String line) {
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    commands.add(words);
    for (Matcher token = TOKEN.matcher(line); token.find() && !token.group().equals("#"); ) {
      if (token.group().matches("[|&>()]")) {
        words = new ArrayList<>();
        commands.add(words);
      } else {
        words.add(token.group().replaceFirst("^(['\"])(.*)\\1$", "$2"));
      }
    }
    return commands.stream()
        .filter(command -> !command.isEmpty() && command.get(0).matches("(\\./)?blz"))
        .map(command -> command.subList(1, command.size()))
        .toList();
  }
}
