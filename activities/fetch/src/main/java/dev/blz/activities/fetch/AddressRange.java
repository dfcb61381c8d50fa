package dev.blz.activities.fetch;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** A block of IP addresses in CIDR notation. */
record AddressRange(InetAddress base, int prefixBits) {
  private static final Pattern LITERAL =
      Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]*|\\d{1,10}(\\.\\d{1,8}){0,3}");

  /** Parses a block or a single address. Returns empty for anything else. */
  static Optional<AddressRange> parse(String text) {
    String[] parts = text.split("/", 2);
    if (parts.length == 2 && !parts[1].matches("\\d{1,3}")) {
      return Optional.empty();
    }
    int bits = parts.length == 2 ? Integer.parseInt(parts[1]) : 128;
    return literal(parts[0]).map(base -> new AddressRange(base, bits));
  }

  /** Parses an IP literal without a DNS lookup. Returns empty for a host name. */
  static Optional<InetAddress> literal(String host) {
    try {
      return LITERAL.matcher(host).matches()
          ? Optional.of(InetAddress.getByName(host))
          : Optional.empty();
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  boolean contains(InetAddress address) {
    byte[] first = base.getAddress();
    byte[] other = address.getAddress();
    int hostBits = Math.max(0, first.length * 8 - prefixBits);
    return first.length == other.length
        && new BigInteger(1, first).xor(new BigInteger(1, other)).bitLength() <= hostBits;
  }
}
