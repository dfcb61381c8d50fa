package dev.blz.worker.http;

import java.io.InputStream;

/** A request to a route. {@code rest} is the decoded path that follows the route's own path. */
public record RouteRequest(String rest, InputStream body) {}
