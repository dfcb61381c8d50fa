package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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

/** OkHttp clients behind the address guard, with automatic retries and redirects turned off. */
final class HttpClients implements AutoCloseable {
  private static final int MAX_IDLE_CONNECTIONS = 64;

  private final AddressGuard guard;
  private final Dns resolver;
  private final EnvironmentProxies proxies;
  private final TrustedCertificates certificates;
  private final OkHttpClient base;
  private final Map<ClientKey, OkHttpClient> clients = new ConcurrentHashMap<>();

  HttpClients(Settings settings, SiteAccess access, Dns resolver) {
    this.guard = new AddressGuard(access, resolver);
    this.resolver = resolver;
    this.proxies = new EnvironmentProxies(settings.environment());
    this.certificates = new TrustedCertificates(settings);
    // RequestTimeout enforces the timeouts. TLS is slow to set up, so it is added on first use.
    this.base =
        new OkHttpClient.Builder()
            .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
            .connectionPool(new ConnectionPool(MAX_IDLE_CONNECTIONS, 1, TimeUnit.MINUTES))
            .proxy(Proxy.NO_PROXY)
            .dns(guard::resolve)
            .followRedirects(false)
            .retryOnConnectionFailure(false)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            // Without pings, a dead HTTP/2 connection stays pooled and every request times out.
            .pingInterval(Duration.ofSeconds(20))
            .addNetworkInterceptor(this::interceptNetwork)
            .eventListener(new ConnectionEvents())
            .build();
  }

  /** Sends a request if the guard allows it, and returns once the headers have arrived. */
  Response send(Request request, RequestTimeout timeout) throws IOException {
    HttpUrl url = request.url();
    guard.checkLiteral(url.host());
    EnvironmentProxies.Server proxy = proxies.serverFor(url).orElse(null);
    if (proxy != null) {
      guard.checkByName(url.host());
    }
    OkHttpClient client = clients.computeIfAbsent(new ClientKey(url.isHttps(), proxy), this::build);
    CallState state = new CallState();
    try {
      return withRawLocation(execute(client, request, state, timeout), client, request, timeout);
    } catch (IOException e) {
      if (!state.usedStaleConnection() || timeout.isCancelled() || request.body() != null) {
        throw e;
      }
      // The server had closed the pooled connection, so try once more on a new one.
      ConnectionPool noPooling = new ConnectionPool(0, 1, TimeUnit.SECONDS);
      OkHttpClient fresh = client.newBuilder().connectionPool(noPooling).build();
      return withRawLocation(
          execute(fresh, request, new CallState(), timeout), client, request, timeout);
    }
  }

  private static Response withRawLocation(
      Response response, OkHttpClient client, Request request, RequestTimeout timeout)
      throws IOException {
    if (!response.isRedirect()
        || request.body() != null
        || !RawLocation.wasGarbled(requireNonNullElse(response.header("Location"), ""))) {
      return response;
    }
    response.close();
    OkHttpClient raw =
        client
            .newBuilder()
            .protocols(List.of(Protocol.HTTP_1_1))
            .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
            .addNetworkInterceptor(RawLocation::intercept)
            .build();
    try {
      return execute(raw, request, new CallState(), timeout);
    } catch (RawLocation.Found found) {
      return response.newBuilder().header("Location", found.location).build();
    }
  }

  /** The host or proxy that a request for the URL connects to, for error messages. */
  String peerOf(HttpUrl url) {
    try {
      return proxies.serverFor(url).map(String::valueOf).orElse(url.host() + ":" + url.port());
    } catch (RequestRefusedException e) {
      return url.host();
    }
  }

  private static Response execute(
      OkHttpClient client, Request request, CallState state, RequestTimeout timeout)
      throws IOException {
    Call call = client.newCall(request.newBuilder().tag(CallState.class, state).build());
    timeout.watch(call);
    Response response = call.execute();
    return state.retryAfter == null
        ? response
        : response.newBuilder().header("Retry-After", state.retryAfter).build();
  }

  private OkHttpClient build(ClientKey key) {
    OkHttpClient.Builder client = base.newBuilder();
    if (key.https) {
      certificates.addTo(client.connectionSpecs(List.of(ConnectionSpec.MODERN_TLS)));
    }
    if (key.proxy != null) {
      client.proxy(key.proxy.proxy()).dns(resolver);
      if (key.proxy.type() == Proxy.Type.HTTP) {
        key.proxy.authorization().ifPresent(value -> authorize(client, key.https, value));
      } else if (key.proxy.authorization().isPresent()) {
        SocksLogin.addTo(client, key.proxy, resolver);
      }
    }
    return client.build();
  }

  private static void authorize(OkHttpClient.Builder client, boolean https, String credentials) {
    String header = "Proxy-Authorization";
    UnaryOperator<Request> authorized =
        request -> request.newBuilder().header(header, credentials).build();
    if (https) {
      client.proxyAuthenticator(
          (route, challenge) ->
              challenge.request().header(header) == null
                  ? authorized.apply(challenge.request())
                  : null);
    } else {
      client.addInterceptor(chain -> chain.proceed(authorized.apply(chain.request())));
    }
  }

  private Response interceptNetwork(Interceptor.Chain chain) throws IOException {
    Connection connection = requireNonNull(chain.connection());
    if (connection.route().proxy().type() == Proxy.Type.DIRECT && !SocksLogin.tunnels(connection)) {
      guard.check(chain.request().url().host(), connection.socket().getInetAddress());
    }
    Response response = chain.proceed(chain.request());
    CallState state = CallState.of(chain.call());
    state.responded = true;
    if (response.code() != 503) {
      return response;
    }
    // Hide Retry-After from OkHttp, which would repeat the request for 0 and throw for a very large
    // number. It is restored in execute.
    String retryAfter = response.header("Retry-After");
    state.retryAfter = retryAfter == null ? null : retryAfter.replaceAll("[^ -~]", "");
    return response.newBuilder().removeHeader("Retry-After").build();
  }

  @Override
  public void close() {
    base.dispatcher().cancelAll();
    base.connectionPool().evictAll();
  }

  private record ClientKey(boolean https, EnvironmentProxies.@Nullable Server proxy) {}

  /** How far one call got, which tells a stale pooled connection from a real failure. */
  private static final class CallState {
    private volatile boolean connected;
    private volatile boolean acquired;
    private volatile boolean responded;
    private volatile @Nullable String retryAfter;

    static CallState of(Call call) {
      return requireNonNull(call.request().tag(CallState.class));
    }

    boolean usedStaleConnection() {
      return acquired && !connected && !responded;
    }
  }

  private static final class ConnectionEvents extends EventListener {
    @Override
    public void connectEnd(
        Call call, InetSocketAddress address, Proxy proxy, @Nullable Protocol protocol) {
      CallState.of(call).connected = true;
    }

    @Override
    public void connectionAcquired(Call call, Connection connection) {
      CallState.of(call).acquired = true;
    }
  }
}
