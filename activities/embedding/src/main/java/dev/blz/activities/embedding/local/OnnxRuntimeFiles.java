package dev.blz.activities.embedding.local;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * ONNX Runtime in the cache: its classes and this platform's native libraries, unpacked from a jar
 * whose checksum is pinned.
 */
final class OnnxRuntimeFiles {
  static final String ARTIFACT = "com.microsoft.onnxruntime:onnxruntime:1.22.0";

  private static final String JAR = "onnxruntime-1.22.0.jar";
  private static final String SHA_256 =
      "41bb3b51b6a2e489cd39f538d5a1c74e4333845ab1ccad63e752b6f19ebeee45";
  private static final String OTHER_WAYS =
      "Install Maven, or get "
          + ARTIFACT
          + " elsewhere and name the jar in "
          + SemanticSettings.RUNTIME_FILE.key()
          + ", or embed with a service ("
          + SemanticSettings.URL.key()
          + ").";

  private final Settings settings;
  private final String platform = platform();
  private final Path folder;

  OnnxRuntimeFiles(Settings settings) {
    this.settings = settings;
    folder = settings.home().cache().resolve("onnxruntime-1.22.0-" + platform);
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch").replaceFirst("amd64|x86_64", "x64");
    return (system.startsWith("mac") ? "osx" : system) + "-" + processor;
  }

  Path folder() {
    return folder;
  }

  boolean isInstalled() {
    return Files.isDirectory(folder);
  }

  /** Whether {@link #install} will download; throws if it cannot work. */
  boolean needsDownload() {
    if (isInstalled() || namedJar().isPresent()) {
      return false;
    }
    maven();
    return true;
  }

  void install() throws IOException {
    if (!isInstalled()) {
      AtomicFolder.fill(
          folder,
          scratch -> {
            Path jar = namedJar().isPresent() ? namedJar().get() : download(scratch);
            verify(jar);
            unpack(jar, scratch);
            Files.deleteIfExists(scratch.resolve(JAR));
          });
    }
  }

  private Optional<Path> namedJar() {
    Optional<Path> named = settings.find(SemanticSettings.RUNTIME_FILE);
    if (named.isPresent() && !Files.isRegularFile(named.get())) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          SemanticSettings.RUNTIME_FILE.key() + " names " + named.get() + ", which is not a file.",
          "Give the path of " + JAR + ".");
    }
    return named;
  }

  private MavenDownloader maven() {
    return MavenDownloader.find(settings)
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.FAILED,
                    "A local model needs ONNX Runtime, which blz gets through Maven, and mvn is"
                        + " not on the PATH.",
                    OTHER_WAYS));
  }

  private Path download(Path scratch) throws IOException {
    Optional<String> failure = maven().copy(ARTIFACT, scratch);
    if (failure.isPresent()) {
      throw new BlzException(
          ErrorCode.UNREACHABLE, "Maven could not get ONNX Runtime: " + failure.get(), OTHER_WAYS);
    }
    return scratch.resolve(JAR);
  }

  private static void verify(Path jar) throws IOException {
    MessageDigest digest = Sha256.digest();
    try (InputStream bytes = new DigestInputStream(Files.newInputStream(jar), digest)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    if (!HexFormat.of().formatHex(digest.digest()).equals(SHA_256)) {
      throw new BlzException(
          ErrorCode.FAILED,
          jar.getFileName() + " is not the published " + ARTIFACT + ", so it was not used.",
          "Its SHA-256 must be " + SHA_256 + ".");
    }
  }

  private void unpack(Path jar, Path target) throws IOException {
    String natives = "ai/onnxruntime/native/" + platform + "/";
    try (ZipFile archive = new ZipFile(jar.toFile())) {
      if (archive.getEntry(natives) == null) {
        throw new BlzException(
            ErrorCode.FAILED,
            "There is no ONNX Runtime for " + platform + ".",
            "Embed with a service (" + SemanticSettings.URL.key() + ").");
      }
      for (ZipEntry entry : Collections.list(archive.entries())) {
        String name = entry.getName().replace(natives, "");
        if (name.matches("[\\w/]+[\\w$-]*\\.class|\\w+\\.(so|dylib)")) {
          Files.createDirectories(requireNonNull(target.resolve(name).getParent()));
          try (InputStream content = archive.getInputStream(entry)) {
            Files.copy(content, target.resolve(name));
          }
        }
      }
    }
  }
}
