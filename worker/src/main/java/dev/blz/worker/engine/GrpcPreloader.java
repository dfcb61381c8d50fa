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

/** Loads gRPC's network classes, which the in-process engine skips, for the class-data archive. */
public final class GrpcPreloader {
  private GrpcPreloader() {}

  /** Makes a call to a temporary gRPC server that has no services. */
  public static void run(InetAddress loopback, Home home) throws IOException {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(loopback, 0)).build().start();
    String address = loopback.getHostAddress() + ":" + server.getPort();
    Settings settings = Settings.load(home, Map.of(EngineSettings.ADDRESS.variable(), address));
    try {
      TemporalConnection.open(Engine.REMOTE, settings).close();
    } catch (BlzException expected) {
      // The call has made a full round trip, which is all that is needed.
    } finally {
      server.shutdownNow();
    }
  }
}
