package dev.blz.worker.engine;

import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** Loads the classes of a real connection, which the in-process engine does not use. */
public final class GrpcPreloader {
  private GrpcPreloader() {}

  /** Connects to a gRPC server of its own that offers no service. */
  public static void run(InetAddress loopback, Home home) throws IOException {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(loopback, 0)).build().start();
    String address = loopback.getHostAddress() + ":" + server.getPort();
    Settings settings = Settings.load(home, Map.of(EngineSettings.ADDRESS.variable(), address));
    try {
      TemporalConnection.open(Engine.REMOTE, settings).close();
    } catch (BlzException refused) {
      // As it must be; by now a whole call has gone both ways.
    } finally {
      server.shutdownNow();
    }
  }
}
