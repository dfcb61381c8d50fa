package dev.blz.library.write;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.format.SourceFolder;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import dev.blz.library.store.SourceHead;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Copies a source to another alias. The copy exists only once its head is written, at the end. */
final class SourceCopy {
  private SourceCopy() {}

  /** Adds {@code offset} to the number of each revision. */
  static void write(Source source, SourceFolder from, SourceFolder to, int offset)
      throws IOException {
    AtomicFiles.deleteTree(to.path());
    Set<Path> rewritten = Set.of(from.head(), from.revisions(), from.indexLock());
    for (Path child : OptionalFiles.list(from.path())) {
      if (!rewritten.contains(child)) {
        linkTree(child, to.path().resolve(child.getFileName()));
      }
    }
    SourceHead head = SourceHead.of(source);
    for (RevisionInfo info : head.revisions()) {
      AtomicFiles.replace(
          to.pageList(info.number() + offset), Files.readAllBytes(from.pageList(info.number())));
    }
    Json.write(
        to.head(),
        new SourceHead(
            head.facts().withAlias(to.alias()),
            head.revision() == 0 ? 0 : head.revision() + offset,
            head.lastNumber() + offset,
            head.revisions().stream().map(info -> info.withNumber(info.number() + offset)).toList(),
            head.entriesFile()));
  }

  /** Files are replaced and never changed in place, so two sources can share them. */
  private static void linkTree(Path from, Path to) throws IOException {
    if (Files.isDirectory(from)) {
      Files.createDirectories(to);
      for (Path child : OptionalFiles.list(from)) {
        linkTree(child, to.resolve(child.getFileName()));
      }
      AtomicFiles.sync(to);
    } else if (!from.toString().endsWith(".lock")) {
      try {
        Files.createLink(to, from);
      } catch (UnsupportedOperationException | FileSystemException noHardLinks) {
        Files.copy(from, to);
        AtomicFiles.sync(to);
      }
    }
  }
}
