package dev.blz.activities.embedding.local;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * ONNX Runtime in the cache: its classes and this platform's native libraries, unpacked from a jar
 * whose checksum is pinned.
 */
final class OnnxRuntimeFiles {
  private static final String ARTIFACT = "com.microsoft.onnxruntime:onnxruntime:1.22.0";
  private static final String JAR = "onnxruntime-1.22.0.jar";
  private static final String SHA_256 =
      "41bb3b51b6a2e489cd39f538d5a1c74e4333845ab1ccad63e752b6f19ebeee45";
  private static final String ALTERNATIVES_HINT =
      "Install Maven, or get %s elsewhere and name the jar in %s, or embed with a service (%s)."
          .formatted(ARTIFACT, SemanticSettings.RUNTIME_FILE.key(), SemanticSettings.URL.key());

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

  /** Whether {@link #install} will download. Throws if that needs Maven and there is none. */
  boolean needsDownload() {
    if (isInstalled() || configuredJar().isPresent()) {
      return false;
    }
    requireMaven();
    return true;
  }

  void install() throws IOException {
    if (!isInstalled()) {
      AtomicFolder.create(
          folder,
          staging -> {
            Path jar = configuredJar().isPresent() ? configuredJar().get() : download(staging);
            verify(jar);
            unpack(jar, staging);
            Files.deleteIfExists(staging.resolve(JAR));
          });
    }
  }

  private Optional<Path> configuredJar() {
    Optional<Path> configured = settings.find(SemanticSettings.RUNTIME_FILE);
    if (configured.isPresent() && !Files.isRegularFile(configured.get())) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "%s names %s, which is not a file."
              .formatted(SemanticSettings.RUNTIME_FILE.key(), configured.get()),
          "Give the path of " + JAR + ".");
    }
    return configured;
  }

  private MavenDownloader requireMaven() {
    return MavenDownloader.find(settings)
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.FAILED,
                    "A local model needs ONNX Runtime, which blz gets through Maven, and mvn is"
                        + " not on the PATH.",
                    ALTERNATIVES_HINT));
  }

  private Path download(Path staging) throws IOException {
    Optional<String> failure = requireMaven().copy(ARTIFACT, staging);
    if (failure.isPresent()) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          "Maven could not get ONNX Runtime: " + failure.get(),
          ALTERNATIVES_HINT);
    }
    return staging.resolve(JAR);
  }

  private static void verify(Path jar) throws IOException {
    if (!Sha256.ofFile(jar).equals(SHA_256)) {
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
