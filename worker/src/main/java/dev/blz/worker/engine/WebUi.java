package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Builds links into Temporal's web UI. */
public record WebUi(String url, String namespace) {
  public String workflow(String workflowId) {
    return url + "/namespaces/" + encode(namespace) + "/workflows/" + encode(workflowId);
  }

  private static String encode(String segment) {
    return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
  }
}
