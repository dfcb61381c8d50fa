package dev.blz.activities.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.web.glob.Glob;
import dev.blz.library.disk.Json;
import dev.blz.library.page.PageKey;
import dev.blz.testkit.Folders;
import dev.blz.testkit.Prerequisites;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsAndNamesTest {
  private static final String BODY = "c2VjcmV0IG1hZGUgZm9yIGEgdGVzdA0K".repeat(2);

  @TempDir Path temp;
  private Path folder;
  private TestOriginReader reader;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(temp.resolve("manual"));
    reader = new TestOriginReader(temp.resolve("home"));
    Folders.write(folder, Map.of("a.md", "# A\n\nText.\n"));
  }

  private static String key(String kind, String body) {
    return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
  }

  @Test
  void keysAndCredentialsAreLeftOutWhateverTheirNamesAndThroughLinks() throws IOException {
    Map<String, String> secrets =
        Map.of(
            "deploy", key("OPENSSH PRIVATE KEY", BODY),
            "windows.txt",
                "\uFEFF"
                    + key(
                            "RSA PRIVATE KEY",
                            "Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,0F\n\n" + BODY)
                        .replace("\n", "\r\n"),
            "backup.md", key("PGP PRIVATE KEY BLOCK", "Version: 2.0\n\n" + BODY),
            "ci.json",
                new String(
                    Json.bytes(
                        Map.of("type", "service_account", "private_key", key("PRIVATE KEY", BODY))),
                    UTF_8),
            "user.json", "{\"type\": \"authorized_user\", \"refresh_token\": \"1//" + BODY + "\"}",
            "kubeconfig",
                "client-key-data: "
                    + Base64.getEncoder()
                        .encodeToString(key("RSA PRIVATE KEY", BODY).getBytes(UTF_8)),
            "credentials", "[default]\naws_secret_access_key = " + BODY.substring(0, 40) + "\n",
            "putty.ppk",
                "PuTTY-User-Key-File-3: ssh-rsa\nPrivate-Lines: 1\n"
                    + BODY
                    + "\nPrivate-MAC: 0f\n");
    Folders.write(folder, secrets);
    Folders.write(
        folder, Map.of(".env", "TOKEN=hidden\n", ".ssh/work", key("EC PRIVATE KEY", BODY)));
    Files.createSymbolicLink(folder.resolve("settings.txt"), Path.of(".env"));
    Files.createSymbolicLink(folder.resolve("keys"), Path.of(".ssh"));

    OriginReader.Result result = reader.read(folder);

    assertThat(reader.paths("/manual/")).containsExactly("a.md");
    assertThat(result.warnings())
        .filteredOn(note -> note.message().startsWith("Left out"))
        .hasSize(secrets.size());
    assertThat(TestOriginReader.notes(result.skipped(), "/manual/"))
        .contains(
            "settings.txt: a link to .env, which is left out",
            "keys: a link to .ssh, which is left out");
  }

  @Test
  void aKeyInADocumentIsBlankedOutAndAPlaceholderIsKept() throws IOException {
    String placeholders =
        "# TLS\n\nA key starts with `-----BEGIN PRIVATE KEY-----`:\n\n```\n"
            + key("PRIVATE KEY", "MIIEvQIBADANBgkqhkiG9w0BAQEFAASC...")
            + key("PRIVATE KEY", "<your key>")
            + "```";
    Folders.write(
        folder,
        Map.of(
            "tls.md",
            placeholders,
            "runbook.md",
            "# Runbook\n\nLog in with:\n\n```\n"
                + key("PRIVATE KEY", BODY + "\n" + BODY)
                + "```\n\nThen restart."));

    OriginReader.Result result = reader.read(folder);

    assertThat(reader.text())
        .doesNotContain(BODY)
        .contains(placeholders, "KEY-----\n[secret left out]\n\n-----END", "Then restart.");
    assertThat(TestOriginReader.notes(result.warnings(), "/manual/"))
        .singleElement()
        .asString()
        .startsWith("runbook.md: A private key");
  }

  @Test
  void namesThatAreNotUtf8StayApartAndKeepTheirBytesInTheUrl() throws IOException {
    for (String name : List.of("%C3%EB.md", "%CE%E1.md")) {
      try {
        Files.writeString(Path.of(URI.create(folder.toUri() + name)), "Text of " + name);
      } catch (IOException refused) {
        throw Prerequisites.skip("Use a file system that takes any bytes as a name.");
      }
    }

    reader.read(folder);

    assertThat(reader.paths("/manual/")).containsExactly("a.md", "%C3%EB.md", "%CE%E1.md");
  }

  @Test
  void anAccentMatchesWhetherItIsJoinedToItsLetterOrApart() {
    assertThat(Glob.of("caf\u00e9*").matches("docs/cafe\u0301.md")).isTrue();
    assertThat(PageKey.of("file:///cafe%CC%81.md")).isEqualTo(PageKey.of("file:///caf\u00e9.md"));
  }
}
