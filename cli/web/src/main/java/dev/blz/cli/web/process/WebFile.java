package dev.blz.cli.web.process;

import dev.blz.library.disk.Json;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.settings.Home;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.process.BuildInfo;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The file {@code run/web.json}, which says how to reach the running server. Only its owner can
 * read it. Other builds read it too, so fields may only be added.
 *
 * @param home the folder that the server reads, since a copy of a home has a copy of this file
 * @param url with the token
 */
record WebFile(String build, ProcessIdentity process, String home, String url) {
  static WebFile ofThisProcess(Home home, String url) {
    return new WebFile(BuildInfo.id(), ProcessIdentity.self(), realPath(home), url);
  }

  static Optional<WebFile> running(Home home) {
    return Json.readIfSound(path(home), WebFile.class)
        .filter(file -> realPath(home).equals(file.home) && file.process.alive());
  }

  static Path path(Home home) {
    return home.run().resolve("web.json");
  }

  private static String realPath(Home home) {
    return UncheckedIo.get(() -> home.data().toFile().getCanonicalPath());
  }
}
