package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.List;
import javax.net.SocketFactory;
import okhttp3.Connection;
import okhttp3.Dns;
import okhttp3.OkHttpClient;
import okio.Buffer;

/**
 * Connects through a SOCKS 5 proxy with a user name and a password (RFC 1928 and RFC 1929). The
 * JDK's own client takes the login from one global authenticator, and each job may have another.
 */
final class SocksLogin {
  private static final int VERSION = 5;
  private static final int NO_LOGIN = 0;
  private static final int PASSWORD_LOGIN = 2;
  private static final int CONNECT = 1;
  private static final int IPV4 = 1;
  private static final int DOMAIN_NAME = 3;
  private static final int IPV6 = 4;

  private SocksLogin() {}

  /**
   * Makes a client tunnel its connections. To the client they are direct, and it resolves no name.
   */
  static void addTo(OkHttpClient.Builder client, EnvironmentProxies.Server proxy, Dns resolver) {
    client
        .proxy(Proxy.NO_PROXY)
        .dns(host -> List.of(InetAddress.getByAddress(host, new byte[4])))
        .socketFactory(new Factory(proxy, resolver));
  }

  /** Whether a connection ends at such a proxy, so that its address says nothing about the site. */
  static boolean tunnels(Connection connection) {
    return connection.route().address().socketFactory() instanceof Factory;
  }

  private static final class Tunnel extends Socket {
    private final EnvironmentProxies.Server proxy;
    private final Dns resolver;

    private Tunnel(EnvironmentProxies.Server proxy, Dns resolver) {
      super(Proxy.NO_PROXY);
      this.proxy = proxy;
      this.resolver = resolver;
    }

    @Override
    public void connect(SocketAddress endpoint, int timeout) throws IOException {
      InetAddress address = resolver.lookup(proxy.url().host()).get(0);
      super.connect(new InetSocketAddress(address, proxy.url().port()), timeout);
      DataInputStream in = new DataInputStream(getInputStream());
      logIn(in);
      request((InetSocketAddress) endpoint, in);
    }

    private void logIn(DataInputStream in) throws IOException {
      send(
          new Buffer()
              .writeByte(VERSION)
              .writeByte(2)
              .writeByte(NO_LOGIN)
              .writeByte(PASSWORD_LOGIN));
      int method = in.readUnsignedShort() & 0xFF;
      if (method == PASSWORD_LOGIN) {
        send(
            withText(
                withText(new Buffer().writeByte(1), proxy.url().username()),
                proxy.url().password()));
      }
      if (method == PASSWORD_LOGIN ? (in.readUnsignedShort() & 0xFF) != 0 : method != NO_LOGIN) {
        throw new RequestRefusedException(proxy + " refused the login");
      }
    }

    private void request(InetSocketAddress target, DataInputStream in) throws IOException {
      Buffer request = new Buffer().writeByte(VERSION).writeByte(CONNECT).writeByte(0);
      byte[] literal =
          AddressRange.literal(target.getHostString()).map(InetAddress::getAddress).orElse(null);
      if (literal == null) {
        withText(request.writeByte(DOMAIN_NAME), target.getHostString());
      } else {
        request.writeByte(literal.length == 4 ? IPV4 : IPV6).write(literal);
      }
      send(request.writeShort(target.getPort()));
      int reply = in.readUnsignedShort() & 0xFF;
      if (reply != 0) {
        throw new SocketException("SOCKS reply " + reply + " for " + target.getHostString());
      }
      int type = in.readUnsignedShort() & 0xFF;
      in.skipNBytes((type == IPV4 ? 4 : type == IPV6 ? 16 : in.readUnsignedByte()) + 2L);
    }

    private Buffer withText(Buffer message, String text) throws RequestRefusedException {
      byte[] bytes = text.getBytes(UTF_8);
      if (bytes.length > 255) {
        throw new RequestRefusedException("a name or a password is too long for " + proxy);
      }
      return message.writeByte(bytes.length).write(bytes);
    }

    private void send(Buffer message) throws IOException {
      getOutputStream().write(message.readByteArray());
    }
  }

  /** OkHttp asks only for sockets that are not connected yet. */
  private static final class Factory extends SocketFactory {
    private final EnvironmentProxies.Server proxy;
    private final Dns resolver;

    Factory(EnvironmentProxies.Server proxy, Dns resolver) {
      this.proxy = proxy;
      this.resolver = resolver;
    }

    @Override
    public Socket createSocket() {
      return new Tunnel(proxy, resolver);
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }
  }
}
