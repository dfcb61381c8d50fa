package dev.blz.activities.sources.git;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.packages.UpstreamRepository;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Dns;
import okhttp3.HttpUrl;

/**
 * The guides in a package's repository, at the tag of the package's version. The address comes from
 * the package, so git may reach a private host only if the user has named that host.
 */
public record UpstreamDocs(Settings settings, Path scratch, Dns resolver) {
  private static final Pattern REGISTRY_VARIABLE =
      Pattern.compile(
          "(?i)npm_config_registry|pip_(?:extra_)?index_url|goproxy|cargo_registries_\\w+_index");

  /**
   * @throws BlzException if there are no such guides; its message says why
   */
  public OriginSnapshot open(UpstreamRepository repository, String packageName, String version)
      throws IOException {
    HttpUrl url = repository.url();
    Path folder = Files.createTempDirectory(scratch, "upstream");
    GitClient git = new GitClient(settings, folder, url.toString());
    confine(git, repository);
    List<String> tags =
        git.run("ls-remote", "--tags", "--refs", "--", url.toString())
            .lines()
            .map(line -> line.replaceFirst(".*?\trefs/tags/", ""))
            .toList();
    String tag =
        ReleaseTags.find(tags, namesOf(packageName, repository), version)
            .orElseThrow(() -> none(url + " has no tag for version " + version + "."));
    Origin origin = new Origin(Origin.Kind.GIT, url.toString(), tag, List.of());
    return new GitRepository(settings, origin, folder, git)
        .openGuides(repository.folder())
        .orElseThrow(() -> none(url + " has no folder of docs at the tag " + tag + "."));
  }

  private static List<String> namesOf(String packageName, UpstreamRepository repository) {
    String repositoryName =
        repository.url().encodedPath().replaceFirst("(?:\\.git)?/*$", "").replaceFirst(".*/", "");
    return Stream.of(
            packageName,
            packageName.replaceFirst(".*[/:]", ""),
            repository.folder(),
            repositoryName)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /**
   * Holds git to the addresses that were checked, since it resolves names and follows redirects
   * itself.
   */
  private void confine(GitClient git, UpstreamRepository repository) {
    HttpUrl url = repository.url();
    List<InetAddress> checked = new ArrayList<>();
    Dns recording =
        host -> {
          List<InetAddress> addresses = resolver.lookup(host);
          checked.addAll(addresses);
          return addresses;
        };
    try (Fetcher fetcher =
        new Fetcher(
            settings,
            new SiteAccess(url.toString(), List.of(), isNamedByUser(url.host())),
            recording)) {
      if (fetcher.refusalOf(url).isPresent()) {
        throw none(
            url.host()
                + " is a private address, and not among "
                + DownloadSettings.UPSTREAM_HOSTS.key()
                + ".");
      }
    }
    if (!repository.isOnForge()) {
      git.configure("http.followRedirects", "false");
      if (!checked.isEmpty()) {
        String addresses =
            checked.stream()
                .map(InetAddress::getHostAddress)
                .map(text -> text.contains(":") ? "[" + text + "]" : text)
                .collect(joining(","));
        git.configure("http.curloptResolve", url.host() + ":" + url.port() + ":" + addresses);
      }
    }
  }

  private boolean isNamedByUser(String host) {
    Stream<String> registries =
        settings.environment().entrySet().stream()
            .filter(variable -> REGISTRY_VARIABLE.matcher(variable.getKey()).matches())
            .flatMap(variable -> Stream.of(variable.getValue().split("[,| ]")))
            .flatMap(
                address -> Stream.ofNullable(HttpUrl.parse(address.replaceFirst("^sparse\\+", ""))))
            .map(HttpUrl::host);
    Stream<String> listed =
        settings.find(DownloadSettings.UPSTREAM_HOSTS).stream()
            .flatMap(hosts -> Stream.of(hosts.split("[, ]+")));
    return Stream.concat(listed, registries).anyMatch(host::equalsIgnoreCase);
  }

  private static BlzException none(String reason) {
    return new BlzException(ErrorCode.NOT_FOUND, reason, null);
  }
}
