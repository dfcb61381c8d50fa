package dev.blz.activities.discovery.survey;

import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.library.settings.Settings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** The means by which one survey reaches a site. */
record SiteClient(
    Settings settings, Fetcher fetcher, Pacer pacer, SurveyRequests probes, RobotsCache robots) {
  private static final Pattern LOCAL_HOST = Pattern.compile("(.*\\.)?localhost|[\\d.]+|.*:.*");

  /** A URL's path on the origin of another. */
  static String onOriginOf(String other, String url) {
    HttpUrl origin = HttpUrl.get(other);
    return HttpUrl.get(url)
        .newBuilder()
        .scheme(origin.scheme())
        .host(origin.host())
        .port(origin.port())
        .toString();
  }

  /**
   * Where to look for a file that a site names: on the site itself first, as it may be a mirror. A
   * local preview is never left for the live site that it was built for.
   */
  static List<String> placesOf(String named, String site) {
    String host = HttpUrl.get(site).host();
    boolean mayLeave =
        HttpUrl.get(named).host().equals(host) || !LOCAL_HOST.matcher(host).matches();
    return Stream.of(onOriginOf(site, named), named).limit(mayLeave ? 2 : 1).distinct().toList();
  }
}
