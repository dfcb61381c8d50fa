package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.cli.commands.shell.Caller;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.Terminal;
import dev.blz.library.disk.Json;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;

/** Calls the tools in this JVM. Arguments are JSON, with single quotes for double. */
final class Agent implements AutoCloseable {
  static final ToolLimits USUAL = new ToolLimits(false, false, 4000, Duration.ofMinutes(2));

  final McpTools toolbox;
  private final Invocation invocation;

  Agent(Blz blz, ToolLimits terms) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    invocation =
        new Invocation(
            new Caller(
                blz.folder(),
                blz.environment(),
                InputStream.nullInputStream(),
                nowhere,
                nowhere,
                Terminal.NONE));
    toolbox = new McpTools(invocation, terms);
  }

  JsonNode ask(String tool, String arguments, Object... values) {
    return call(tool, arguments, values, false);
  }

  /** The message and the hint of a call that must fail. */
  String refusal(String tool, String arguments, Object... values) {
    JsonNode error = call(tool, arguments, values, true).path("error");
    return error.path("message").asText() + " " + error.path("hint").asText();
  }

  private JsonNode call(String tool, String arguments, Object[] values, boolean fails) {
    try {
      String json = arguments.formatted(values).replace('\'', '"');
      CallToolResult result =
          toolbox.call(tool, Json.MAPPER.readerForMapOf(Object.class).readValue(json));
      String text = ((TextContent) result.content().get(0)).text();
      assertThat(result.isError()).as(text).isEqualTo(fails);
      return Json.MAPPER.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    toolbox.close();
    invocation.library().close();
  }
}
