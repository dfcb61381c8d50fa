package dev.blz.worker.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.sun.net.httpserver.HttpHandler;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.WorkerTestSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class WorkerPortTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Shape.Dot.class))
  public sealed interface Shape {
    record Dot(String name, Instant seen) implements Shape {}
  }

  public interface Shapes {
    Optional<Shape> pick(List<Shape> shapes, int index);

    void ignore(@Nullable String anything);

    void fail(boolean expectedly);
  }

  private static final class Service implements Shapes {
    @Override
    public Optional<Shape> pick(List<Shape> shapes, int index) {
      return shapes.stream().skip(index).findFirst();
    }

    @Override
    public void ignore(@Nullable String anything) {}

    @Override
    public void fail(boolean expectedly) {
      throw expectedly
          ? new BlzException(ErrorCode.LOGIN_REQUIRED, "Cause.", "Remedy.")
          : new IllegalStateException("a bug");
    }
  }

  private WorkerPort port;
  private Shapes client;

  @BeforeEach
  void serve(@TempDir Path folder) {
    Routes routes = new Routes();
    routes.serve(Shapes.class, new Service());
    routes.post("/sync/", request -> RouteResponse.json(202, request.rest()));
    Settings settings = WorkerTestSettings.in(folder, "BLZ_WORKER_URL=http://library.test:7480");
    port = new WorkerPort(settings, "sesame", routes);
    Endpoint endpoint = port.endpoint();
    client = Rpc.client(Shapes.class, () -> endpoint);
  }

  @AfterEach
  void stop() {
    port.close();
  }

  @Test
  void carriesTypedArgumentsAndResults() {
    List<Shape> shapes = List.of(new Shape.Dot("é", Instant.EPOCH));

    assertThat(client.pick(shapes, 0)).contains(shapes.get(0));
    assertThat(client.pick(shapes, 1)).isEmpty();
    client.ignore(null);
  }

  @Test
  void carriesFailures() {
    assertThatThrownBy(() -> client.fail(true))
        .isInstanceOfSatisfying(
            BlzException.class,
            e ->
                assertThat(e.problem())
                    .isEqualTo(new Problem(ErrorCode.LOGIN_REQUIRED, "Cause.", "Remedy.")));
    assertThatThrownBy(() -> client.fail(false))
        .isInstanceOf(BlzException.class)
        .hasMessageContaining("a bug");
  }

  @Test
  void aWorkerThatHasGoneIsToldApartFromAFailure() {
    port.close();

    assertThatThrownBy(() -> client.ignore("")).isInstanceOf(WorkerUnreachableException.class);
  }

  @Test
  void aWorkerThatStopsInTheMiddleOfItsReplyHasGone() throws IOException {
    try (TokenHttpServer stopping = TokenHttpServer.onLoopback(0, "sesame")) {
      HttpHandler sendsHalf =
          exchange -> {
            exchange.sendResponseHeaders(200, "null".length());
            exchange.getResponseBody().write("nu".getBytes(UTF_8));
            exchange.getResponseBody().flush();
          };
      stopping.start(sendsHalf, sendsHalf, sendsHalf);
      Shapes caller = Rpc.client(Shapes.class, () -> new Endpoint(stopping.url(), "sesame"));

      assertThatThrownBy(() -> caller.ignore("")).isInstanceOf(WorkerUnreachableException.class);
    }
  }

  @Test
  void aWrongTokenIsRefused() {
    Shapes stranger = Rpc.client(Shapes.class, () -> new Endpoint(port.endpoint().url(), "guess"));

    assertThatThrownBy(() -> stranger.ignore("")).hasMessageContaining("refused the token");
  }

  @Test
  void answersOnlyToItsOwnHostNames() throws IOException {
    assertThat(send("POST /sync/a%20b", "localhost:1", "")).contains(" 202 ").endsWith("\"a b\"");
    assertThat(send("POST /sync/a", "Library.test:7480", "")).contains(" 202 ");
    assertThat(send("POST /sync/a", "rebound.test", "")).contains(" 403 ");
  }

  @Test
  void saysWhatIsWrongWithARequest() throws IOException {
    assertThat(send("GET /sync/a", "localhost", "")).contains(" 405 ");
    assertThat(send("GET /nothing", "localhost", "")).contains(" 404 ");
    for (String body : List.of("", "{", "[]", "[\"a\",\"b\"]")) {
      assertThat(send("POST /rpc/Shapes/ignore", "localhost", body)).as(body).contains(" 400 ");
    }
  }

  private String send(String request, String host, String body) throws IOException {
    int number = URI.create(port.endpoint().url()).getPort();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), number)) {
      String text =
          "%s HTTP/1.0\r\nHost: %s\r\nAuthorization: Bearer sesame\r\nContent-Length: %d\r\n\r\n%s";
      socket
          .getOutputStream()
          .write(text.formatted(request, host, body.length(), body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
