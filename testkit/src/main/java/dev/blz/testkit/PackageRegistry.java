package dev.blz.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.library.disk.Sha256;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.testkit.LocalSite.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** The registries of npm, pip, cargo and go on one loopback port, for the real tools to use. */
public final class PackageRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String BYTES = "application/octet-stream";
  private static final int BLOCK = 512;

  private final LocalSite site = new LocalSite();
  private final Map<String, ObjectNode> npmPackages = new HashMap<>();
  private final Map<String, String> pythonLinks = new HashMap<>();

  public LocalSite site() {
    return site;
  }

  /** The variables that point the tools here and nowhere else, with their caches in a folder. */
  public Map<String, String> environment(Path caches) {
    String cargoConfiguration =
        "[source.crates-io]\nreplace-with = 'test'\n[registries.test]\nindex = 'sparse+%s'\n[registry]\ndefault = 'test'\n";
    UncheckedIo.get(
        () ->
            Folders.write(
                caches,
                Map.of("cargo/config.toml", cargoConfiguration.formatted(site.url("/cargo/")))));
    Map<String, String> variables =
        new HashMap<>(
            Map.of(
                "CARGO_HOME",
                caches.resolve("cargo").toString(),
                "GOENV",
                "off",
                "GOPROXY",
                site.url("/go"),
                "GOSUMDB",
                "off",
                "GOFLAGS",
                "-modcacherw",
                "GOMODCACHE",
                caches.resolve("go").toString()));
    variables.putAll(
        Map.of(
            "npm_config_registry", site.url("/npm/"),
            "npm_config_userconfig", caches.resolve("no-npmrc").toString(),
            "npm_config_cache", caches.resolve("npm").toString(),
            "PIP_INDEX_URL", site.url("/simple/"),
            "PIP_CONFIG_FILE", "/dev/null",
            "PIP_CACHE_DIR", caches.resolve("pip").toString(),
            "NO_PROXY", "127.0.0.1"));
    return variables;
  }

  /** Publishes a version as the latest. A {@code package.json} among the files is used as it is. */
  public void publishNpm(String name, String version, Map<String, String> files)
      throws IOException {
    ObjectNode manifest = (ObjectNode) JSON.readTree(files.getOrDefault("package.json", "{}"));
    manifest.put("name", name).put("version", version);
    Map<String, String> packed = new TreeMap<>(files);
    packed.put("package.json", manifest.toString());
    String path = "/npm/" + name + "/-/" + version + ".tgz";
    serve(path, BYTES, tarball("package/", packed));
    manifest.putObject("dist").put("tarball", site.url(path));
    ObjectNode all =
        npmPackages.computeIfAbsent(name, absent -> JSON.createObjectNode().put("name", name));
    all.withObjectProperty("versions").set(version, manifest);
    all.withObjectProperty("dist-tags").put("latest", version);
    serve("/npm/" + name, "application/json", JSON.writeValueAsBytes(all));
  }

  /**
   * @param metadata the fields after the name and version, a blank line, then the long description
   */
  public void publishWheel(String name, String version, String metadata) throws IOException {
    publishWheel(name, version, metadata, Map.of());
  }

  public void publishWheel(String name, String version, String metadata, Map<String, String> files)
      throws IOException {
    String stem = name.replace('-', '_') + "-" + version;
    Map<String, String> all = new HashMap<>(files);
    all.put(stem + ".dist-info/METADATA", coreMetadata(name, version, metadata));
    all.put(
        stem + ".dist-info/WHEEL",
        "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n");
    list(name, stem + "-py3-none-any.whl", Zip.zip(all));
  }

  public void publishSdist(String name, String version, String metadata, Map<String, String> files)
      throws IOException {
    String stem = name + "-" + version;
    Map<String, String> all = new HashMap<>(files);
    all.put("PKG-INFO", coreMetadata(name, version, metadata));
    list(name, stem + ".tar.gz", tarball(stem + "/", all));
  }

  /** Publishes the only version of a crate, whose name has at least four letters. */
  public void publishCrate(String name, String version, Map<String, String> files)
      throws IOException {
    Map<String, String> all = new HashMap<>(files);
    all.put("Cargo.toml", "[package]\nname = \"%s\"\nversion = \"%s\"\n".formatted(name, version));
    byte[] crate = tarball(name + "-" + version + "/", all);
    ObjectNode entry =
        JSON.createObjectNode()
            .put("name", name)
            .put("vers", version)
            .put("cksum", HexFormat.of().formatHex(Sha256.digest().digest(crate)));
    entry.putArray("deps");
    entry.putObject("features");
    serve("/cargo/config.json", BYTES, JSON.writeValueAsBytes(Map.of("dl", site.url("/crates"))));
    serve(
        "/cargo/" + name.substring(0, 2) + "/" + name.substring(2, 4) + "/" + name,
        BYTES,
        JSON.writeValueAsBytes(entry));
    serve("/crates/" + name + "/" + version + "/download", BYTES, crate);
  }

  /** Publishes the only version of a module. */
  public void publishGoModule(String path, String version, Map<String, String> files)
      throws IOException {
    String manifest = "module " + path + "\n";
    Map<String, String> all = new HashMap<>(Map.of(path + "@" + version + "/go.mod", manifest));
    files.forEach((name, text) -> all.put(path + "@" + version + "/" + name, text));
    String versions = "/go/" + path + "/@v/";
    serve(versions + "list", BYTES, version.getBytes(UTF_8));
    serve(versions + version + ".info", BYTES, JSON.writeValueAsBytes(Map.of("Version", version)));
    serve(versions + version + ".mod", BYTES, manifest.getBytes(UTF_8));
    serve(versions + version + ".zip", BYTES, Zip.zip(all));
  }

  /** How many packages' files have been asked for. */
  public long downloads() {
    return site.requestedPaths().stream().filter(path -> path.matches(".*\\.(tgz|whl|gz)")).count();
  }

  @Override
  public void close() {
    site.close();
  }

  private static String coreMetadata(String name, String version, String rest) {
    return "Metadata-Version: 2.1\nName: " + name + "\nVersion: " + version + "\n" + rest;
  }

  private void list(String name, String file, byte[] content) {
    serve("/files/" + file, BYTES, content);
    String links =
        pythonLinks.merge(name, "<a href=\"/files/" + file + "\">" + file + "</a>", String::concat);
    site.serve("/simple/" + name + "/", "<!DOCTYPE html><html><body>" + links + "</body></html>");
  }

  private void serve(String path, String type, byte[] content) {
    site.route(path, request -> Reply.ok(type, content));
  }

  private static byte[] tarball(String top, Map<String, String> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream tar = new GZIPOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        byte[] content = file.getValue().getBytes(UTF_8);
        tar.write(tarHeader(top + file.getKey(), content.length));
        tar.write(Arrays.copyOf(content, (content.length + BLOCK - 1) / BLOCK * BLOCK));
      }
      tar.write(new byte[2 * BLOCK]);
    }
    return bytes.toByteArray();
  }

  /** Name, then mode, owner, group, size, time, checksum and type, as POSIX lays them out. */
  private static byte[] tarHeader(String name, int size) {
    ByteBuffer header = ByteBuffer.allocate(BLOCK).put(name.getBytes(UTF_8));
    header.put(
        100, "0000644 0000000 0000000 %011o 00000000000         0".formatted(size).getBytes(UTF_8));
    int checksum = IntStream.range(0, BLOCK).map(at -> header.get(at) & 0xFF).sum();
    return header.put(148, "%06o\0".formatted(checksum).getBytes(UTF_8)).array();
  }
}
