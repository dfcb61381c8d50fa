package dev.blz.worker.engine;

import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Temporal's own release archive, which is checked against the sums published with it. */
record OfficialRelease(Settings settings) implements ServerSource {
  private static final long MAX_BYTES = 500L << 20;

  @Override
  public String name() {
    return "Temporal's release";
  }

  @Override
  public String version() {
    return ServerBinary.VERSION;
  }

  @Override
  public Path fetch(Path scratch) throws IOException {
    String name = "temporal_cli_" + version() + "_" + ServerSource.platform() + ".tar.gz";
    List<String> sums = Files.readAllLines(download("checksums.txt", scratch));
    Path archive = download(name, scratch);
    ServerSource.verify(archive, hash -> sums.contains(hash + "  " + name));
    return unpack(archive, scratch.resolve("temporal"));
  }

  private Path download(String name, Path scratch) throws IOException {
    String url = settings.get(EngineSettings.RELEASE_URL) + "/v" + version() + "/" + name;
    Path file = scratch.resolve(name);
    try (Fetcher fetcher = new Fetcher(settings, SiteAccess.to(url))) {
      if (fetcher.download(FetchRequest.get(url), file, MAX_BYTES)
          instanceof FetchResult.Failed failed) {
        throw new IOException("cannot get " + url + " (" + failed.failure().message() + ")");
      }
      return file;
    }
  }

  private static Path unpack(Path archive, Path program) throws IOException {
    try (var tar = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile() && entry.getName().equals("temporal")) {
          Files.copy(tar, program);
          return program;
        }
      }
    }
    throw new IOException(archive.getFileName() + " holds no program");
  }
}
