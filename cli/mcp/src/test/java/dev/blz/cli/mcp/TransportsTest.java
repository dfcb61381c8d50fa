package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.mcp.tools.Agent;
import dev.blz.cli.mcp.tools.ToolLimits;
import dev.blz.library.disk.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransportsTest {
  private static final String PING = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"ping\"}";

  private static final ToolLimits READ_ONLY = new ToolLimits(true, false, 4000, Duration.ZERO);

  @TempDir Path folder;

  private static String request(String id, String method, String parameters) {
    return "{'jsonrpc':'2.0','id':'%s','method':'%s','params':%s}"
        .formatted(id, method, parameters)
        .replace('\'', '"');
  }

  /** The replies by their id. */
  private Map<String, JsonNode> converse(List<String> lines, ToolLimits limits) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Agent agent = new Agent(folder, limits)) {
      new StdioTransport(McpServerFactory.of(agent.library, agent.tools), out)
          .serve(new ByteArrayInputStream(String.join("\r\n", lines).getBytes(UTF_8)));
    }
    Map<String, JsonNode> replies = new HashMap<>();
    for (String line : out.toString(UTF_8).lines().toList()) {
      JsonNode reply = Json.MAPPER.readTree(line);
      assertThat(replies.put(reply.path("id").asText(), reply)).isNull();
    }
    return replies;
  }

  @Test
  void stdoutHoldsOneReplyToEachRequestWhateverElseCame() throws Exception {
    Map<String, JsonNode> replies =
        converse(
            List.of(
                request(
                    "init",
                    "initialize",
                    "{'protocolVersion':'2024-11-05','capabilities':{},'clientInfo':{'name':'t','version':'1'}}"),
                "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/initialized\"}",
                "",
                "not JSON",
                request("method", "server/discover", "{}"),
                request("tool", "tools/call", "{'name':'nope'}"),
                request("list", "tools/call", "{'name':'blz'}"),
                request("source", "resources/read", "{'uri':'blz://sources/nope'}"),
                request("registry", "resources/read", "{'uri':'resource://blz/registry'}"),
                request(
                    "prompt",
                    "prompts/get",
                    "{'name':'crawl','arguments':{'url':'https://acme.test'}}")),
            Agent.DEFAULT_LIMITS);

    assertThat(replies).hasSize(8);
    assertThat(replies.get("init").at("/result/protocolVersion").asText()).isEqualTo("2024-11-05");
    assertThat(replies.get("null").at("/error/code").asInt()).isEqualTo(-32700);
    assertThat(replies.get("method").at("/error/code").asInt()).isEqualTo(-32601);
    assertThat(replies.get("tool").at("/error/code").asInt()).isEqualTo(-32602);
    assertThat(replies.get("list").at("/result/structuredContent/action").asText())
        .isEqualTo("list");
    assertThat(replies.get("source").at("/error/code").asInt()).isEqualTo(-32002);
    assertThat(replies.get("registry").at("/result/contents/0/text").asText())
        .isEqualTo("{\"sources\":[]}");
    assertThat(replies.get("prompt").at("/result/messages/0/content/text").asText())
        .startsWith("# Crawl")
        .contains("https://acme.test");
  }

  @Test
  void aReadOnlyServerCannotBeMadeToCrawl() throws Exception {
    Map<String, JsonNode> replies =
        converse(
            List.of(
                request(
                    "crawl", "tools/call", "{'name':'blz_crawl','arguments':{'action':'status'}}"),
                request("prompts", "prompts/list", "{}")),
            READ_ONLY);
    assertThat(replies.get("crawl").at("/error/code").asInt()).isEqualTo(-32602);
    assertThat(replies.get("prompts").at("/result/prompts").toString()).isEqualTo("[]");
  }

  @Test
  void httpServesOnlyLoopbackCallersWithTheToken() {
    try (Agent agent = new Agent(folder, READ_ONLY);
        HttpTransport http =
            new HttpTransport(McpServerFactory.of(agent.library, agent.tools), 0, "secret")) {
      String host = "Host: localhost";
      String token = "Authorization: Bearer secret";
      assertThat(status(http, "POST /mcp", PING, host, token)).isEqualTo(200);
      assertThat(status(http, "POST /mcp", PING, host, token, "Origin: http://localhost:6274"))
          .isEqualTo(200);
      assertThat(status(http, "POST /mcp", PING.replace("\"id\":1,", ""), host, token))
          .isEqualTo(202);
      assertThat(status(http, "POST /mcp", PING, host)).isEqualTo(401);
      assertThat(status(http, "POST /mcp", PING, host, token + "s")).isEqualTo(401);
      assertThat(status(http, "POST /mcp", PING, host, token, "Origin: http://localhost.acme.test"))
          .isEqualTo(403);
      assertThat(status(http, "POST /mcp", PING, host, token, "Origin: null")).isEqualTo(403);
      assertThat(status(http, "POST /mcp", PING, "Host: acme.test", token)).isEqualTo(403);
      assertThat(status(http, "POST /mcp", PING, host, token, "MCP-Protocol-Version: 1999-01-01"))
          .isEqualTo(400);
      // A client of 2026-07-28 takes a 400 without one of its own errors as a call to initialize.
      assertThat(status(http, "POST /mcp", PING, host, token, "MCP-Protocol-Version: 2026-07-28"))
          .isEqualTo(400);
      assertThat(status(http, "POST /mcp", "{", host, token)).isEqualTo(400);
      assertThat(status(http, "GET /mcp", "", host, token)).isEqualTo(405);
      assertThat(status(http, "POST /", PING, host, token)).isEqualTo(404);
    }
  }

  /** Uses a raw socket, since HTTP clients set Host themselves. */
  private static int status(HttpTransport http, String line, String body, String... headers) {
    try (Socket socket =
        new Socket(
            InetAddress.getByAddress(new byte[] {127, 0, 0, 1}),
            URI.create(http.url()).getPort())) {
      String head =
          String.join(
              "\r\n",
              line + " HTTP/1.1",
              String.join("\r\n", headers),
              "Content-Length: " + body.length());
      socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
