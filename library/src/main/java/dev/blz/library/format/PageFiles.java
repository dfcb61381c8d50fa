package dev.blz.library.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.page.PageMetadata;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Stores each page in a file: a CRC-32 of the rest, a line of JSON, then the Markdown. */
public record PageFiles(SourceFolder source, Path folder) {
  private static final int CRC_LENGTH = 8;
  private static final int PARALLEL_SYNCS = 8;

  record Header(String url, String title, List<Anchor> anchors, PageMetadata metadata) {}

  /**
   * A page that is stored already stays as it is, since indexes refer to its lines and anchors.
   * Only its mark as thin follows the latest conversion.
   */
  public PageId store(Page page) {
    PageId id = page.id();
    Page stored = Files.exists(file(id)) ? find(id).orElse(null) : null;
    String thin = page.metadata().thin();
    if (stored == null) {
      AtomicFiles.replaceUnsynced(file(id), encode(page, page.metadata()));
    } else if (!Objects.equals(stored.metadata().thin(), thin)) {
      // A published revision may list the page, so a crash must not leave it half written.
      AtomicFiles.replace(file(id), encode(stored, stored.metadata().markedThin(thin)));
    }
    return id;
  }

  private static byte[] encode(Page page, PageMetadata metadata) {
    byte[] header = Json.bytes(new Header(page.url(), page.title(), page.anchors(), metadata));
    byte[] markdown = page.markdown().getBytes(UTF_8);
    ByteBuffer file = ByteBuffer.allocate(CRC_LENGTH + header.length + markdown.length + 2);
    file.position(CRC_LENGTH).put((byte) '\n').put(header).put((byte) '\n').put(markdown);
    return file.put(0, crcOf(file.array())).array();
  }

  public boolean has(PageId id) {
    return Files.exists(file(id)) && readVerified(id).isPresent();
  }

  public Optional<Page> find(PageId id) {
    return readVerified(id).map(this::decode);
  }

  public Page get(PageId id) {
    return find(id)
        .orElseThrow(() -> source.damaged("the page " + file(id) + " is missing or altered"));
  }

  /** Syncs the pages to the disk in parallel, since overlapping syncs share one journal commit. */
  public void sync(Collection<PageId> ids) {
    ExecutorService threads = Executors.newFixedThreadPool(PARALLEL_SYNCS);
    try {
      Stream.concat(ids.stream().map(this::file), Stream.of(folder, source.path()))
          .map(path -> CompletableFuture.runAsync(() -> sync(path), threads))
          .toList()
          .forEach(CompletableFuture::join);
    } finally {
      threads.shutdown();
    }
  }

  public void retainOnly(Set<PageId> ids) {
    Set<Path> kept = ids.stream().map(this::file).collect(Collectors.toSet());
    AtomicFiles.retainChildren(folder, kept::contains);
  }

  private static void sync(Path path) {
    UncheckedIo.run(() -> AtomicFiles.sync(path));
  }

  public Path file(PageId id) {
    return folder.resolve(id.hex());
  }

  private Optional<byte[]> readVerified(PageId id) {
    return OptionalFiles.read(file(id))
        .filter(
            file ->
                file.length > CRC_LENGTH
                    && Arrays.equals(file, 0, CRC_LENGTH, crcOf(file), 0, CRC_LENGTH));
  }

  private static byte[] crcOf(byte[] file) {
    CRC32 crc = new CRC32();
    crc.update(file, CRC_LENGTH, file.length - CRC_LENGTH);
    return HexFormat.of().toHexDigits((int) crc.getValue()).getBytes(UTF_8);
  }

  private Page decode(byte[] file) {
    int end = CRC_LENGTH + 1;
    while (file[end] != '\n') {
      end++;
    }
    Header header =
        source.parse(Arrays.copyOfRange(file, CRC_LENGTH + 1, end), Header.class, "a page");
    String markdown = new String(file, end + 1, file.length - end - 1, UTF_8);
    return new Page(header.url(), header.title(), markdown, header.anchors(), header.metadata());
  }
}
