package dev.blz.cli.mcp;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.sources.TargetParser;
import dev.blz.cli.mcp.tools.ClientFolders;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import io.modelcontextprotocol.spec.McpSchema;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Asks a client that offers roots for them, at its start and whenever it says that they changed.
 */
final class RootsExchange {
  private static final String ID_PREFIX = "blz-roots-";

  private final ClientFolders folders;
  private final Consumer<JsonNode> send;
  private boolean offered;
  private int requests;

  RootsExchange(ClientFolders folders, Consumer<JsonNode> send) {
    this.folders = folders;
    this.send = send;
  }

  /**
   * Call it for each message in the order of their arrival. Returns whether it is for the server.
   */
  boolean passes(String line) {
    JsonNode message;
    try {
      message = Json.MAPPER.readTree(line);
    } catch (JsonProcessingException answeredByTheServer) {
      return true;
    }
    switch (message.path("method").asText("")) {
      case McpSchema.METHOD_INITIALIZE ->
          offered = message.at("/params/capabilities/roots").isObject();
      case McpSchema.METHOD_NOTIFICATION_INITIALIZED,
          McpSchema.METHOD_NOTIFICATION_ROOTS_LIST_CHANGED ->
          ask();
      case "" -> {
        if (message.path("id").asText("").startsWith(ID_PREFIX)) {
          folders.setRoots(
              message
                  .at("/result/roots")
                  .valueStream()
                  .flatMap(root -> folderOf(root.path("uri").asText("")))
                  .toList());
          return false;
        }
      }
      default -> {}
    }
    return true;
  }

  private void ask() {
    if (offered) {
      folders.expectRoots();
      send.accept(
          Json.MAPPER
              .createObjectNode()
              .put("jsonrpc", McpSchema.JSONRPC_VERSION)
              .put("id", ID_PREFIX + ++requests)
              .put("method", McpSchema.METHOD_ROOTS_LIST));
    }
  }

  private static Stream<Path> folderOf(String uri) {
    try {
      return Stream.of(uri)
          .filter(text -> text.startsWith("file:"))
          .map(text -> Path.of(TargetParser.path(text, Path.of("/")).location()))
          .filter(Files::isDirectory)
          .toList()
          .stream();
    } catch (BlzException malformed) {
      return Stream.empty();
    }
  }
}
