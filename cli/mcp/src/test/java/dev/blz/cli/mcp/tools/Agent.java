package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.assembly.Layout;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.Library;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.TextContent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

  /** The Markdown of a call that must succeed. */
  String read(String tool, String arguments, Object... values) {
    return text(tool, arguments, values, false);
  }

  String textRefusal(String tool, String arguments, Object... values) {
    return text(tool, arguments, values, true);
  }

  private JsonNode call(String tool, String arguments, Object[] values, boolean fails) {
    return UncheckedIo.get(() -> Json.MAPPER.readTree(text(tool, arguments, values, fails)));
  }

  private String text(String tool, String arguments, Object[] values, boolean fails) {
    String json = arguments.formatted(values).replace('\'', '"');
    Map<String, Object> parsed =
        UncheckedIo.get(() -> Json.MAPPER.readerForMapOf(Object.class).readValue(json));
    CallToolResult result = tools.call(tool, parsed);
    String text = ((TextContent) result.content().get(0)).text();
    assertThat(result.isError()).as(text).isEqualTo(fails);
    return text;
  }

  void publish(String alias, List<String> bodies) {
    try (Library written = Library.open(settings.home());
        LibraryWriter writer = LibraryWriter.lock(written)) {
      String site = "https://acme.test/docs/";
      List<PageId> pages =
          IntStream.range(0, bodies.size())
              .mapToObj(
                  at -> writer.store(alias, Page.of(site + at, "Topic " + at, bodies.get(at))))
              .toList();
      SourceFacts facts =
          SourceFacts.of(
              alias, Recipe.of(Origin.of(Origin.Kind.SITE, site)), Strategy.DISCOVER, "Acme");
      writer.publish(new Publication(facts, null, Layout.ASSEMBLED, pages, Map.of()));
    }
  }

  @Override
  public void close() {
    tools.close();
    library.close();
  }
}
