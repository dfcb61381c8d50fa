package dev.blz.worker.process;

import dev.blz.library.disk.Sha256;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.EngineSettings;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The settings with which a worker started. A command compares them with its own.
 *
 * @param cluster the address and namespace on the remote engine, and otherwise empty
 * @param fingerprint a hash of the settings that are read at start-up; a job brings all others
 */
public record WorkerProfile(Engine engine, String cluster, String fingerprint) {
  private static final Pattern STARTUP_SETTINGS =
      Pattern.compile(
          "(?i)(BLZ_)?((WORKER(?!.RESIDENT)|TEMPORAL)[._].*|JOBS.(SCRAPE_SLOTS|KEEP_FINISHED))");

  static WorkerProfile of(Engine engine, Settings settings) {
    String cluster = "";
    if (engine == Engine.REMOTE) {
      String address = settings.find(EngineSettings.ADDRESS).orElse("its profile's address");
      String namespace = settings.find(EngineSettings.NAMESPACE).orElse("default");
      cluster = namespace.equals("default") ? address : address + "/" + namespace;
    }
    Map<String, String> variables = new TreeMap<>(settings.environment());
    variables.putAll(settings.stored());
    variables.keySet().removeIf(name -> !STARTUP_SETTINGS.matcher(name).matches());

    // A JVM reads its trust store once, so a job cannot bring its caller's.
    variables.put("trust store", System.getProperty("javax.net.ssl.trustStore", ""));
    return new WorkerProfile(engine, cluster, Sha256.hex(variables.toString()));
  }

  boolean sameTemporal(WorkerProfile other) {
    return engine == other.engine && cluster.equals(other.cluster);
  }

  String describeTemporal() {
    return "the " + engine + " engine" + (cluster.isEmpty() ? "" : " at " + cluster);
  }
}
