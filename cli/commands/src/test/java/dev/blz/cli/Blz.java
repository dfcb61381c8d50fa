package dev.blz.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.commands.framework.Caller;
import dev.blz.cli.commands.framework.CommandParser;
import dev.blz.cli.commands.framework.Terminal;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Prerequisites;
import dev.blz.worker.engine.ServerBinary;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ParseResult;

/**
 * Runs command lines in this JVM, on an installation of the test's own: {@code
 * Blz.in(folder).with("BLZ_FORMAT", "text").run("list")}. Its folder is also the working directory,
 * and its home is {@code folder/home}.
 */
public record Blz(Path folder, Map<String, String> environment, String stdin, Terminal terminal) {
  /** What a command left behind. */
  public record Result(int exitCode, String stdout, String stderr) {
    public JsonNode json() {
      try {
        return Json.MAPPER.readTree(stdout);
      } catch (IOException e) {
        throw new AssertionError("Not JSON: " + this, e);
      }
    }
  }

  public static Blz in(Path folder) {
    Map<String, String> environment =
        Map.of(
            "BLZ_HOME", folder.resolve("home").toString(),
            "HOME", folder.toString(),
            "PATH", System.getenv("PATH"),
            "BLZ_FIRECRAWL_DETECT_URL", "off");
    return new Blz(folder, environment, "", Terminal.NONE);
  }

  public Blz with(String variable, String value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value);
    return new Blz(folder, changed, stdin, terminal);
  }

  /** With the real Temporal server. Without one the test is skipped. */
  public Blz onLocalEngine() {
    Settings machine = Settings.load(Home.locate(System.getenv(), folder), System.getenv());
    Path binary =
        Prerequisites.requireDownload(
            "the Temporal server", () -> ServerBinary.locate(machine, System.err::println));
    return with("BLZ_TEMPORAL_BINARY", binary.toString());
  }

  public Blz inProcess() {
    return with("BLZ_TEMPORAL_ENGINE", "in-process");
  }

  public Blz withStdin(String text) {
    return new Blz(folder, environment, text, terminal);
  }

  public Blz onTerminal(int width) {
    return new Blz(folder, environment, stdin, new Terminal(true, true, true, width));
  }

  public Home home() {
    return Home.locate(environment, folder);
  }

  public Settings settings() {
    return Settings.load(home(), environment);
  }

  public Result run(String... arguments) {
    return run(caller -> Main.run(List.of(arguments), caller));
  }

  /** Parses a command line without running it. */
  public ParseResult parse(List<String> arguments) throws Exception {
    OutputStream ignored = OutputStream.nullOutputStream();
    Caller caller =
        new Caller(folder, environment, InputStream.nullInputStream(), ignored, ignored, terminal);
    return CommandParser.parse(CommandTable.runner(), arguments, caller);
  }

  /** Runs anything that takes a caller and gives an exit code. */
  public Result run(java.util.function.ToIntFunction<Caller> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(stdin.getBytes(UTF_8));
    int exitCode = command.applyAsInt(new Caller(folder, environment, in, out, err, terminal));
    return new Result(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }
}
