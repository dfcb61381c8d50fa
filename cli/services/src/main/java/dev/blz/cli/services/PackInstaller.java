package dev.blz.cli.services;

import dev.blz.activities.crawl.pack.PackControl;
import dev.blz.activities.crawl.pack.PackControl.AddedSource;
import dev.blz.activities.crawl.pack.PackControl.PackRequest;
import dev.blz.activities.crawl.pack.PackImporter;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.pack.PackFormat;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.store.Library;
import dev.blz.library.write.LibraryWriter;
import dev.blz.worker.process.WorkerConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds a pack from a file or a URL. It starts neither a worker nor Temporal. */
public record PackInstaller(Settings settings, Library library) {
  /** {@code headers} go with the download of a pack that is given by its URL. */
  public List<AddedSource> add(
      Origin pack, @Nullable String alias, boolean replace, List<String> headers) {
    long maxBytes = settings.get(PackFormat.MAX_SIZE);
    if (pack.kind() == Origin.Kind.PATH) {
      return add(new PackRequest(pack.location(), pack, alias, replace, maxBytes));
    }
    Path folder = UncheckedIo.get(() -> Files.createTempDirectory("blz-pack"));
    try {
      Path file = folder.resolve("download");
      download(pack.location(), headers, file);
      return add(new PackRequest(file.toString(), pack, alias, replace, maxBytes));
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private void download(String url, List<String> headers, Path file) {
    try (Fetcher fetcher = new Fetcher(settings, new SiteAccess(url, headers, true))) {
      if (fetcher.download(FetchRequest.get(url), file, PackFormat.MAX_SIZE)
          instanceof FetchResult.Failed failed) {
        FetchFailure failure = failed.failure();
        boolean needsLogin = failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED;
        throw new BlzException(
            needsLogin ? ErrorCode.LOGIN_REQUIRED : ErrorCode.UNREACHABLE,
            url + ": " + failure.message(),
            needsLogin ? "Send credentials with --header." : null);
      }
    }
  }

  private List<AddedSource> add(PackRequest request) {
    Optional<WorkerConnection> worker = WorkerConnection.ifRunning(settings);
    if (worker.isPresent()) {
      return worker.get().client(PackControl.class).add(request);
    }
    try (LibraryWriter writer = LibraryWriter.lock(library)) {
      return new PackImporter(writer).add(request);
    }
  }
}
