package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;

/** Reads {@code HTTPS_PROXY}, {@code HTTP_PROXY}, {@code ALL_PROXY} and {@code NO_PROXY}. */
final class EnvironmentProxies {
  private static final Pattern SCHEME = Pattern.compile("(?:(\\w+)://)?(.*)", Pattern.DOTALL);
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d{1,5})");

  private final Map<String, String> environment;

  EnvironmentProxies(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The proxy for a URL. Loopback bypasses it, since the proxy's loopback is another machine. */
  Optional<Server> serverFor(HttpUrl url) throws RequestRefusedException {
    Optional<String> name =
        definedVariable(url.scheme() + "_proxy").or(() -> definedVariable("all_proxy"));
    if (name.isEmpty() || isLoopback(url.host()) || matchesNoProxy(url)) {
      return Optional.empty();
    }
    return Optional.of(parse(name.get()));
  }

  /** The lower-case or else the upper-case spelling of a variable's name, if that has a value. */
  private Optional<String> definedVariable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .filter(spelling -> !value(spelling).isEmpty())
        .findFirst();
  }

  private String value(String variable) {
    return environment.getOrDefault(variable, "").strip();
  }

  private Server parse(String variable) throws RequestRefusedException {
    Matcher parts = SCHEME.matcher(value(variable));
    HttpUrl url = parts.matches() ? HttpUrl.parse("http://" + parts.group(2)) : null;
    String scheme = requireNonNullElse(parts.group(1), "http").toLowerCase(Locale.ROOT);
    if (url == null || !scheme.matches("http|socks5h?")) {
      throw new RequestRefusedException(variable + " is not an http:// or socks5:// address");
    }
    return new Server(scheme.equals("http") ? Proxy.Type.HTTP : Proxy.Type.SOCKS, url);
  }

  private static boolean isLoopback(String host) {
    return host.equals("localhost")
        || AddressRange.literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  private boolean matchesNoProxy(HttpUrl url) {
    String rules = definedVariable("no_proxy").map(this::value).orElse("").toLowerCase(Locale.ROOT);
    return Stream.of(rules.split("[,\\s]+")).anyMatch(rule -> matchesRule(rule, url));
  }

  private static boolean matchesRule(String rule, HttpUrl url) {
    Matcher withPort = WITH_PORT.matcher(rule);
    if (withPort.matches()) {
      return Integer.parseInt(withPort.group(2)) == url.port()
          && matchesRule(withPort.group(1), url);
    }
    String host = rule.replaceAll("^\\*?\\.|[\\[\\]]", "");
    Optional<InetAddress> address = AddressRange.literal(url.host());
    return rule.equals("*")
        || address
            .map(ip -> AddressRange.parse(host).filter(range -> range.contains(ip)).isPresent())
            .orElseGet(() -> ("." + url.host()).endsWith("." + host));
  }

  /** One proxy, whose URL may hold a password. */
  record Server(Proxy.Type type, HttpUrl url) {
    Proxy proxy() {
      return new Proxy(type, InetSocketAddress.createUnresolved(url.host(), url.port()));
    }

    Optional<String> authorization() {
      return url.username().isEmpty()
          ? Optional.empty()
          : Optional.of(Credentials.basic(url.username(), url.password(), UTF_8));
    }

    @Override
    public String toString() {
      return "the proxy " + url.host() + ":" + url.port();
    }
  }
}
