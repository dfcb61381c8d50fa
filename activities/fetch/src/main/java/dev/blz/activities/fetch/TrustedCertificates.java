package dev.blz.activities.fetch;

import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that the user trusts in addition to the JVM's. */
final class TrustedCertificates {
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----");

  private final List<Certificate> extra;

  /** Reads the configured file at once, so that a bad one fails before any request. */
  TrustedCertificates(Settings settings) {
    extra = settings.find(FetchSettings.CA_FILE).map(TrustedCertificates::read).orElse(List.of());
  }

  void addTo(OkHttpClient.Builder client) {
    if (extra.isEmpty()) {
      return;
    }
    try {
      List<Certificate> all = new ArrayList<>(extra);
      all.addAll(List.of(trustManager(null).getAcceptedIssuers()));
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (int i = 0; i < all.size(); i++) {
        store.setCertificateEntry("authority-" + i, all.get(i));
      }
      X509TrustManager trust = trustManager(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {trust}, null);
      client.sslSocketFactory(context.getSocketFactory(), trust);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This JVM cannot set up TLS", e);
    }
  }

  private static X509TrustManager trustManager(@Nullable KeyStore store)
      throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  private static List<Certificate> read(String file) {
    try {
      byte[] content = Files.readAllBytes(Path.of(file));
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      List<Certificate> found = new ArrayList<>();
      for (Matcher pem = PEM.matcher(TextDecoder.decode(content, null, false)); pem.find(); ) {
        byte[] der = Base64.getMimeDecoder().decode(pem.group(1));
        found.add(factory.generateCertificate(new ByteArrayInputStream(der)));
      }
      return found.isEmpty()
          ? List.of(factory.generateCertificate(new ByteArrayInputStream(content)))
          : found;
    } catch (IOException e) {
      throw unusable(file, "cannot be read", e);
    } catch (CertificateException | IllegalArgumentException e) {
      throw unusable(file, "holds no valid certificate", e);
    }
  }

  private static BlzException unusable(String file, String why, Exception cause) {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        file + " " + why + ".",
        "Set " + FetchSettings.CA_FILE.key() + " to the absolute path of a PEM file.",
        cause);
  }
}
