package dev.blz.worker.http;

import java.io.InputStream;

/**
 * A request to a plain route.
 *
 * @param rest the decoded path after the route's own
 * @param query the raw query, or empty
 */
public record RouteRequest(String rest, String query, InputStream body) {}
