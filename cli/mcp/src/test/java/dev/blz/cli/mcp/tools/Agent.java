package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Calls the tools in this JVM. Arguments are JSON, with single quotes for double. */
public final class Agent implements AutoCloseable {
  public static final ToolLimits DEFAULT_LIMITS =
      new ToolLimits(false, false, 4000, Duration.ofMinutes(2));

  public final Settings settings;
  public final Library library;
  public final McpTools tools;

  /** On the in-process engine, with its home below the folder. */
  public Agent(Path folder, ToolLimits limits) {
    this(folder, limits, Map.of());
  }

  Agent(Path folder, ToolLimits limits, Map<String, String> variables) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("BLZ_HOME", folder.resolve("home").toString());
    environment.put("HOME", folder.toString());
    environment.put("BLZ_TEMPORAL_ENGINE", "in-process");
    environment.putIfAbsent("BLZ_FIRECRAWL_DETECT_URL", "off");
    settings = Settings.load(Home.locate(environment, folder), environment);
    library = Library.open(settings.home());
    tools = new McpTools(library, () -> settings, folder, limits, notice -> {}, error -> {});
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
          tools.call(tool, Json.MAPPER.readerForMapOf(Object.class).readValue(json));
      String text = ((TextContent) result.content().get(0)).text();
      assertThat(result.isError()).as(text).isEqualTo(fails);
      return Json.MAPPER.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    tools.close();
    library.close();
  }
}
