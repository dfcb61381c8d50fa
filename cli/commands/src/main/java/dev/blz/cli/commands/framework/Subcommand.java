package dev.blz.cli.commands.framework;

import java.util.List;

/**
 * A command's entry in the table of names, which lets a call build the model of one command only.
 *
 * @param type a picocli command that is a {@code Callable<Integer>} or a {@code Runnable}. It, its
 *     nested commands and its mixins may take the {@link Invocation} as their constructor's one
 *     parameter
 * @param aliases other names, which help does not show
 * @param describesAll whether it needs the model of every command
 */
public record Subcommand(String name, Class<?> type, List<String> aliases, boolean describesAll) {
  public static Subcommand of(String name, Class<?> type, String... aliases) {
    return new Subcommand(name, type, List.of(aliases), false);
  }

  public static Subcommand describingAll(String name, Class<?> type) {
    return new Subcommand(name, type, List.of(), true);
  }

  public boolean hasName(String word) {
    return name.equals(word) || aliases.contains(word);
  }
}
