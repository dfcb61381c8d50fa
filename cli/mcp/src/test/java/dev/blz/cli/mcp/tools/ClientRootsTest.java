package dev.blz.cli.mcp.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.cli.mcp.McpServerFactory;
import dev.blz.cli.mcp.StdioTransport;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.testkit.Folders;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientRootsTest {
  @TempDir Path folder;

  @Test
  void plansTheDependenciesOfTheClientsRootAndNotOfTheWorkingFolder() throws Exception {
    Path root =
        Folders.write(
            folder.resolve("my app"),
            Map.of("go.mod", "module app\nrequire kite.test/kite v1.0.0"));
    Settings settings = Settings.load(Home.under(folder.resolve("home")), Map.of());
    String messages =
        """
        {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{"roots":{}},"clientInfo":{"name":"test","version":"1"}}}
        {"jsonrpc":"2.0","method":"notifications/initialized"}
        {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"blz","arguments":{"action":"deps","dryRun":true}}}
        {"jsonrpc":"2.0","id":"blz-roots-1","result":{"roots":[{"uri":"%s"}]}}
        """
            .formatted(root.toUri());
    ByteArrayOutputStream replies = new ByteArrayOutputStream();

    try (Library library = Library.open(settings.home());
        McpTools tools =
            new McpTools(
                library,
                () -> settings,
                folder,
                new ToolLimits(false, false, 4000, Duration.ofSeconds(25)),
                note -> {},
                error -> {})) {
      new StdioTransport(McpServerFactory.of(library, tools), replies)
          .serve(new ByteArrayInputStream(messages.getBytes(UTF_8)));
    }

    assertThat(replies.toString(UTF_8))
        .contains("\"method\":\"roots/list\"", "go:kite.test/kite@v1.0.0", "1 to add");
  }
}
