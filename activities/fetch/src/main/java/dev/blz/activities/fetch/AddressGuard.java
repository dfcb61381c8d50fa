package dev.blz.activities.fetch;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Dns;

/** Prevents SSRF: only the host that the user typed may have a private address. */
record AddressGuard(SiteAccess access, Dns resolver) {
  /** IANA's special-purpose blocks that lead to the local machine or network. */
  private static final List<AddressRange> PRIVATE =
      ranges(
          "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12"
              + " 192.0.0.0/24 192.168.0.0/16 224.0.0.0/3 ::/96 64:ff9b:1::/48 fc00::/7 fe80::/9 ff00::/8");

  private static final AddressRange NAT64 = ranges("64:ff9b::/96").get(0);
  private static final AddressRange SIX_TO_FOUR = ranges("2002::/16").get(0);
  private static final Pattern LOCAL_NAME =
      Pattern.compile("[^.]*\\.?|.*\\.(localhost|local|internal|lan|home\\.arpa)\\.?");
  private static final Pattern NUMERIC = Pattern.compile("((\\d+|0x[0-9a-f]*)(\\.|$)){1,4}");
  private static final Pattern DOTTED_QUAD = Pattern.compile("((0|[1-9]\\d{0,2})(\\.|$)){4}");

  /** The connection uses only the addresses that this returns, which prevents DNS rebinding. */
  List<InetAddress> resolve(String host) throws UnknownHostException {
    List<InetAddress> all = resolver.lookup(host);
    List<InetAddress> allowed = all.stream().filter(address -> allows(host, address)).toList();
    if (allowed.isEmpty() && !all.isEmpty()) {
      UnknownHostException refused = new UnknownHostException(host);
      refused.initCause(refusal(host));
      throw refused;
    }
    return allowed;
  }

  /** Checks a host that is an IP literal, since OkHttp does not pass those to {@link #resolve}. */
  void checkLiteral(String host) throws RequestRefusedException {
    // Programs disagree on what 0177.1 or 0x7f.0.0.1 means, so a proxy might reach another address.
    if (NUMERIC.matcher(host).matches()
        && !DOTTED_QUAD.matcher(host).matches()
        && !access.trusts(host)) {
      throw new RequestRefusedException("refused: " + host + " is a disguised IP address");
    }
    Optional<InetAddress> literal = AddressRange.literal(host);
    if (literal.isPresent()) {
      check(host, literal.get());
    }
  }

  void check(String host, InetAddress address) throws RequestRefusedException {
    if (!allows(host, address)) {
      throw refusal(host);
    }
  }

  /** Checks a host that a proxy or another program will connect to, as far as that is possible. */
  void checkByName(String host) throws RequestRefusedException {
    if (access.trusts(host) || AddressRange.literal(host).isPresent()) {
      return;
    }
    if (LOCAL_NAME.matcher(host).matches()) {
      throw refusal(host);
    }
    try {
      for (InetAddress address : resolver.lookup(host)) {
        check(host, address);
      }
    } catch (UnknownHostException e) {
      // On many networks only the proxy can resolve public names.
    }
  }

  Optional<FetchFailure> refusalOf(String host) {
    try {
      checkLiteral(host);
      checkByName(host);
      return Optional.empty();
    } catch (RequestRefusedException e) {
      return Optional.of(e.failure());
    }
  }

  private boolean allows(String host, InetAddress address) {
    return !isPrivate(address) || access.trusts(host);
  }

  private static RequestRefusedException refusal(String host) {
    return new RequestRefusedException(
        "refused: " + host + " is a private address, and not a host that you typed");
  }

  static boolean isPrivate(InetAddress address) {
    InetAddress effective = embeddedIpv4(address).orElse(address);
    return PRIVATE.stream().anyMatch(range -> range.contains(effective));
  }

  /** The IPv4 address inside a NAT64 or 6to4 address. */
  private static Optional<InetAddress> embeddedIpv4(InetAddress address) {
    if (!NAT64.contains(address) && !SIX_TO_FOUR.contains(address)) {
      return Optional.empty();
    }
    int ipv4 = ByteBuffer.wrap(address.getAddress()).getInt(NAT64.contains(address) ? 12 : 2);
    return AddressRange.literal(Integer.toUnsignedString(ipv4));
  }

  private static List<AddressRange> ranges(String blocks) {
    return Stream.of(blocks.split(" "))
        .map(block -> AddressRange.parse(block).orElseThrow())
        .toList();
  }
}
