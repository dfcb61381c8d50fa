package dev.blz.cli.commands.framework;

import picocli.CommandLine.Mixin;

/** A command beneath another, such as {@code blz worker stop}, that takes the format flags. */
public abstract class NestedCommand implements Runnable {
  protected final Invocation invocation;

  @Mixin protected FormatOptions format;

  protected NestedCommand(Invocation invocation) {
    this.invocation = invocation;
  }
}
