package dev.blz.cli.mcp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.cli.mcp.tools.ClientFolders;
import dev.blz.cli.services.ErrorExplainer;
import dev.blz.library.disk.Json;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.server.McpStatelessServerHandler;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse.JSONRPCError;
import io.modelcontextprotocol.spec.McpStatelessServerTransport;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Passes the messages of either transport to the SDK's server. The server is stateless and sends
 * nothing of its own, so each request gets exactly one reply.
 */
public final class MessageDispatcher implements McpStatelessServerTransport {
  static final McpJsonMapper JSON = new JacksonMcpJsonMapper(Json.MAPPER);

  private final SourceResources resources;
  private final ClientFolders folders;
  private volatile @Nullable McpStatelessServerHandler handler;

  MessageDispatcher(SourceResources resources, ClientFolders folders) {
    this.folders = folders;
    this.resources = resources;
  }

  ClientFolders folders() {
    return folders;
  }

  /** The reply to a message or a batch. Notifications are ignored, and get none. */
  Optional<JsonNode> replyTo(String text) {
    JsonNode message;
    try {
      message = Json.MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      return Optional.of(
          errorWithoutId(ErrorCodes.PARSE_ERROR, "Not JSON: " + e.getOriginalMessage()));
    }
    if (!message.isArray() || message.isEmpty()) {
      return replyToOne(message);
    }
    List<JsonNode> replies = new ArrayList<>();
    message.forEach(one -> replyToOne(one).ifPresent(replies::add));
    return replies.isEmpty() ? Optional.empty() : Optional.of(Json.MAPPER.valueToTree(replies));
  }

  private Optional<JsonNode> replyToOne(JsonNode message) {
    try {
      return McpSchema.deserializeJsonRpcMessage(JSON, message.toString())
              instanceof JSONRPCRequest request
          ? Optional.of(Json.MAPPER.valueToTree(answer(request)))
          : Optional.empty();
    } catch (IOException | RuntimeException e) {
      return Optional.of(errorWithoutId(ErrorCodes.INVALID_REQUEST, "Not a JSON-RPC message."));
    }
  }

  private JSONRPCResponse answer(JSONRPCRequest request) {
    try {
      // The SDK lists only the resources registered at the start, but sources change.
      return request.method().equals(McpSchema.METHOD_RESOURCES_LIST)
          ? JSONRPCResponse.result(request.id(), Map.of("resources", resources.list()))
          : requireNonNull(
              requireNonNull(handler).handleRequest(McpTransportContext.EMPTY, request).block());
    } catch (McpError e) {
      return JSONRPCResponse.error(request.id(), e.getJsonRpcError());
    } catch (RuntimeException e) {
      int code =
          e instanceof IllegalArgumentException
              ? ErrorCodes.INVALID_PARAMS
              : ErrorCodes.INTERNAL_ERROR;
      return JSONRPCResponse.error(
          request.id(), new JSONRPCError(code, ErrorExplainer.explain(e).message()));
    }
  }

  /** The reply to input that could not be read as a request. */
  static JsonNode errorWithoutId(int code, String message) {
    ObjectNode reply =
        Json.MAPPER.createObjectNode().put("jsonrpc", McpSchema.JSONRPC_VERSION).putNull("id");
    reply.putObject("error").put("code", code).put("message", message);
    return reply;
  }

  @Override
  public void setMcpHandler(McpStatelessServerHandler handler) {
    this.handler = handler;
  }

  @Override
  public List<String> protocolVersions() {
    return List.of(
        ProtocolVersions.MCP_2024_11_05,
        ProtocolVersions.MCP_2025_03_26,
        ProtocolVersions.MCP_2025_06_18,
        ProtocolVersions.MCP_2025_11_25);
  }

  @Override
  public Mono<Void> closeGracefully() {
    return Mono.empty();
  }
}
