package dev.blz.cli.commands.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.library.text.ControlCharacters;
import java.util.Base64;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The {@code --copy} flag. It asks the terminal (OSC 52), which also works over SSH. */
public final class Clipboard {
  private final Invocation invocation;

  @Option(names = "--copy", description = "Also copy the text to the terminal's clipboard.")
  private boolean copy;

  Clipboard(Invocation invocation) {
    this.invocation = invocation;
  }

  public void copyIfRequested(Supplier<String> text) {
    if (copy && invocation.terminal().stderr()) {
      byte[] bytes = ControlCharacters.strip(text.get()).getBytes(UTF_8);
      invocation.err().print("\033]52;c;" + Base64.getEncoder().encodeToString(bytes) + "\007");
    } else if (copy) {
      invocation.warn("--copy needs a terminal; nothing was copied.");
    }
  }
}
