package dev.blz.activities.discovery.frontier;

import dev.blz.activities.fetch.robots.RobotsRules;
import dev.blz.activities.web.NormalizedUrl;
import java.util.HashMap;
import java.util.Map;

/**
 * The robots.txt files that a survey read. Each governs its own scheme, host and port (RFC 9309,
 * section 2.3). An origin whose file was not read follows another spelling of the same site, such
 * as its {@code www.} host, to which it nearly always redirects.
 */
final class RobotsByOrigin {
  private final Map<String, RobotsRules> byFile = new HashMap<>();
  private final Map<String, RobotsRules> bySite = new HashMap<>();

  RobotsByOrigin(Map<String, String> textsByUrl) {
    textsByUrl.forEach(
        (url, text) -> {
          RobotsRules rules = RobotsRules.parse(url, text);
          byFile.put(url, rules);
          if (!text.isEmpty()) {
            bySite.put(NormalizedUrl.of(url).site(), rules);
          }
        });
  }

  boolean allow(String url, NormalizedUrl normalized) {
    RobotsRules ofSite = bySite.get(normalized.site());
    return ofSite == null || byFile.getOrDefault(RobotsRules.urlFor(url), ofSite).allows(url);
  }
}
