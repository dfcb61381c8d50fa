package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNull;

import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Guarded OkHttp clients that never repeat a request or follow a redirect by themselves. */
final class HttpClients implements AutoCloseable {
  private static final int IDLE_CONNECTIONS = 64;

  private final AddressGuard guard;
  private final Dns resolver;
  private final EnvironmentProxies proxies;
  private final TrustedCertificates authorities;
  private final OkHttpClient base;
  private final Map<Way, OkHttpClient> byWay = new ConcurrentHashMap<>();

  HttpClients(Settings settings, SiteAccess access, Dns resolver) {
    this.guard = new AddressGuard(access, resolver);
    this.resolver = resolver;
    this.proxies = new EnvironmentProxies(settings.environment());
    this.authorities = new TrustedCertificates(settings);
    // Time is limited by each request's Watchdog. TLS is slow to set up, so it waits for a need.
    this.base =
        new OkHttpClient.Builder()
            .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
            .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, 1, TimeUnit.MINUTES))
            .proxy(Proxy.NO_PROXY)
            .dns(guard::resolve)
            .followRedirects(false)
            .retryOnConnectionFailure(false)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            // Else a dead HTTP/2 connection would stay in the pool and time out every request.
            .pingInterval(Duration.ofSeconds(20))
            .addNetworkInterceptor(this::onTheWire)
            .eventListener(new ConnectionEvents())
            .build();
  }

  /** Sends a request that the guard allows, and returns once the headers have come. */
  Response send(Request request, RequestTimeout watchdog) throws IOException {
    HttpUrl url = request.url();
    guard.checkLiteral(url.host());
    EnvironmentProxies.Server proxy = proxies.serverFor(url).orElse(null);
    if (proxy != null) {
      guard.checkByName(url.host());
    }
    OkHttpClient client = byWay.computeIfAbsent(new Way(url.isHttps(), proxy), this::build);
    Wire wire = new Wire();
    try {
      return execute(client, request, wire, watchdog);
    } catch (IOException e) {
      if (!wire.wasStale() || watchdog.hasEnded() || request.body() != null) {
        throw e;
      }
      // The server had closed the idle connection, which says nothing about this URL.
      ConnectionPool none = new ConnectionPool(0, 1, TimeUnit.SECONDS);
      return execute(
          client.newBuilder().connectionPool(none).build(), request, new Wire(), watchdog);
    }
  }

  /** What a connection for the URL goes to, for an error message. */
  String peerOf(HttpUrl url) {
    try {
      return proxies.serverFor(url).map(String::valueOf).orElse(url.host() + ":" + url.port());
    } catch (RequestRefusedException e) {
      return url.host();
    }
  }

  private static Response execute(
      OkHttpClient client, Request request, Wire wire, RequestTimeout watchdog) throws IOException {
    Call call = client.newCall(request.newBuilder().tag(Wire.class, wire).build());
    watchdog.watch(call);
    Response response = call.execute();
    return wire.retryAfter == null
        ? response
        : response.newBuilder().header("Retry-After", wire.retryAfter).build();
  }

  private OkHttpClient build(Way way) {
    OkHttpClient.Builder client = base.newBuilder();
    if (way.secure) {
      authorities.addTo(client.connectionSpecs(List.of(ConnectionSpec.MODERN_TLS)));
    }
    if (way.proxy != null) {
      client.proxy(way.proxy.proxy()).dns(resolver);
      if (way.proxy.type() == Proxy.Type.HTTP) {
        way.proxy.authorization().ifPresent(secret -> authorize(client, way.secure, secret));
      }
    }
    return client.build();
  }

  private static void authorize(OkHttpClient.Builder client, boolean tunnels, String secret) {
    String header = "Proxy-Authorization";
    UnaryOperator<Request> signed = request -> request.newBuilder().header(header, secret).build();
    if (tunnels) {
      client.proxyAuthenticator(
          (route, asked) ->
              asked.request().header(header) == null ? signed.apply(asked.request()) : null);
    } else {
      client.addInterceptor(chain -> chain.proceed(signed.apply(chain.request())));
    }
  }

  private Response onTheWire(Interceptor.Chain chain) throws IOException {
    Connection connection = requireNonNull(chain.connection());
    if (connection.route().proxy().type() == Proxy.Type.DIRECT) {
      guard.check(chain.request().url().host(), connection.socket().getInetAddress());
    }
    Response response = chain.proceed(chain.request());
    Wire wire = Wire.of(chain.call());
    wire.answered = true;
    if (response.code() != 503) {
      return response;
    }
    // OkHttp would repeat a 503 with `Retry-After: 0`, and crash on a very large number.
    String retryAfter = response.header("Retry-After");
    wire.retryAfter = retryAfter == null ? null : retryAfter.replaceAll("[^ -~]", "");
    return response.newBuilder().removeHeader("Retry-After").build();
  }

  @Override
  public void close() {
    base.dispatcher().cancelAll();
    base.connectionPool().evictAll();
  }

  private record Way(boolean secure, EnvironmentProxies.@Nullable Server proxy) {}

  /** What became of one call. */
  private static final class Wire {
    private volatile boolean connected;
    private volatile boolean acquired;
    private volatile boolean answered;
    private volatile @Nullable String retryAfter;

    static Wire of(Call call) {
      return requireNonNull(call.request().tag(Wire.class));
    }

    boolean wasStale() {
      return acquired && !connected && !answered;
    }
  }

  private static final class ConnectionEvents extends EventListener {
    @Override
    public void connectEnd(
        Call call, InetSocketAddress address, Proxy proxy, @Nullable Protocol protocol) {
      Wire.of(call).connected = true;
    }

    @Override
    public void connectionAcquired(Call call, Connection connection) {
      Wire.of(call).acquired = true;
    }
  }
}
