package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.cli.services.CrawlRequest;
import dev.blz.library.error.BlzException;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.testkit.TestSettings;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import okhttp3.Dns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard only resolves names, here with a fake, and connects to nothing. */
class LocalAccessGuardTest {
  private static final Dns RESOLVER =
      host ->
          List.of(
              InetAddress.getByAddress(
                  host.startsWith("wiki.")
                      ? new byte[] {10, 0, 0, 7}
                      : new byte[] {(byte) 203, 0, 113, 7}));

  @TempDir Path folder;

  private LocalAccessGuard guard(boolean allowLocal) {
    return new LocalAccessGuard(allowLocal, folder, RESOLVER);
  }

  private Settings settings() {
    return TestSettings.settings();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".",
        "file:.",
        "git+.",
        "git+file:.",
        "git@acme.test:docs.git",
        "ssh://acme.test/docs",
        "git+https://acme.test/docs",
        "https://acme.test/docs.git",
        "http://wiki.acme.test/",
        " HTTP://LOCALHOST/",
        "http://127.0.0.1/",
        "http://[::1]/",
        "http://0x7f.1/"
      })
  void whatIsLocalOrPrivateNeedsTheFlag(String target) {
    assertThatThrownBy(() -> guard(false).parseTarget(target, new CrawlRequest(), settings()))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.problem().hint()).contains("--allow-local"));
    CrawlRequest request = new CrawlRequest();
    guard(true).parseTarget(target, request, settings());
    assertThat(request.trustHost).isTrue();
  }

  @Test
  void aRefusalDoesNotTellWhetherAFileExists() {
    assertThatThrownBy(() -> guard(false).parseTarget("missing", new CrawlRequest(), settings()))
        .hasMessageStartingWith("Only an http(s) URL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://acme.test/docs/", "npm:acme", "pypi:acme"})
  void aPublicTargetIsAllowedButNeverTrusted(String target) {
    CrawlRequest request = new CrawlRequest();
    request.trustHost = true;
    Origin origin = guard(false).parseTarget(target, request, settings());
    assertThat(origin.target()).isEqualTo(target);
    assertThat(request.trustHost).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://wiki.acme.test:81/", "//wiki.acme.test:81/", "/http://wiki.acme.test:81/",
        "\\\\wiki.acme.test:81\\x", "https://wiki.acme.test/", "http://wiki.other.test/"
      })
  void aPathCannotLeaveAPrivateSiteForAnother(String path) {
    String site = "http://wiki.acme.test/docs/";
    guard(false).requireOnSite(site, List.of("/api", "intro", "/docs/*", site + "x"), settings());
    assertThatThrownBy(() -> guard(false).requireOnSite(site, List.of(path), settings()))
        .hasMessageContaining("private");
  }
}
