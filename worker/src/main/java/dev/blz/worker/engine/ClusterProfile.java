package dev.blz.worker.engine;

import static dev.blz.worker.engine.EngineSettings.ADDRESS;
import static dev.blz.worker.engine.EngineSettings.NAMESPACE;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import io.temporal.envconfig.ClientConfigProfile;
import io.temporal.envconfig.LoadClientConfigProfileOptions;
import io.temporal.serviceclient.WorkflowServiceStubsOptions;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Loads a cluster's connection options. blz's settings override Temporal's own variables. */
final class ClusterProfile {
  private ClusterProfile() {}

  static ClientConfigProfile load(Settings settings) {
    Map<String, String> environment = new HashMap<>(settings.environment());
    environment.entrySet().removeIf(variable -> variable.getValue().isEmpty());
    settings.find(ADDRESS).ifPresent(value -> environment.put("TEMPORAL_ADDRESS", value));
    settings.find(NAMESPACE).ifPresent(value -> environment.put("TEMPORAL_NAMESPACE", value));
    // Unless the user asks for it, the profile file could supply another cluster's API key.
    boolean useProfileFile =
        environment.containsKey("TEMPORAL_PROFILE")
            || environment.containsKey("TEMPORAL_CONFIG_FILE");
    try {
      ClientConfigProfile profile =
          ClientConfigProfile.load(
              LoadClientConfigProfileOptions.newBuilder()
                  .setEnvOverrides(environment)
                  .setDisableFile(!useProfileFile)
                  .build());
      if (profile.getAddress() == null || profile.getAddress().isEmpty()) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            "The remote engine has no address.",
            "Set temporal.address or TEMPORAL_ADDRESS.");
      }
      return profile;
    } catch (IOException | IllegalArgumentException e) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT, "Cannot read the Temporal settings: " + e.getMessage(), null, e);
    }
  }

  /**
   * The SDK turns TLS on for an API key even if the profile turns it off, unlike Temporal's CLI.
   */
  static WorkflowServiceStubsOptions.Builder connectionOptions(ClientConfigProfile profile) {
    var options = WorkflowServiceStubsOptions.newBuilder(profile.toWorkflowServiceStubsOptions());
    boolean tlsIsOff =
        profile.getTls() != null && Boolean.TRUE.equals(profile.getTls().isDisabled());
    return tlsIsOff ? options.setEnableHttps(false) : options;
  }
}
