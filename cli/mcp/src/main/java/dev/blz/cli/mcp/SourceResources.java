package dev.blz.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.SourceInfo;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.store.Library;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.server.McpStatelessServerFeatures.SyncResourceSpecification;
import io.modelcontextprotocol.server.McpStatelessServerFeatures.SyncResourceTemplateSpecification;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.ReadResourceRequest;
import io.modelcontextprotocol.spec.McpSchema.ReadResourceResult;
import io.modelcontextprotocol.spec.McpSchema.Resource;
import io.modelcontextprotocol.spec.McpSchema.ResourceTemplate;
import io.modelcontextprotocol.spec.McpSchema.TextResourceContents;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The MCP resources of the original BLZ: one for each source, and a registry that lists them. */
final class SourceResources {
  private static final List<String> ROOTS = List.of("blz://", "resource://blz/");
  private static final String MIME_TYPE = "application/json";
  private static final String CATEGORY = "uncategorized";

  private record Entry(String alias, String url, String category) {}

  private final Library library;
  private final Catalog catalog;

  SourceResources(Library library) {
    this.library = library;
    catalog = new Catalog(library, Clock.systemUTC());
  }

  List<Resource> list() {
    String root = ROOTS.get(0);
    List<Resource> resources = new ArrayList<>(List.of(registryAt(root)));
    for (String alias : library.aliases()) {
      resources.add(Resource.builder(root + "sources/" + alias, alias).mimeType(MIME_TYPE).build());
    }
    return resources;
  }

  List<SyncResourceSpecification> fixed() {
    return ROOTS.stream()
        .map(SourceResources::registryAt)
        .map(resource -> new SyncResourceSpecification(resource, this::readRegistry))
        .toList();
  }

  List<SyncResourceTemplateSpecification> templates() {
    return ROOTS.stream()
        .map(root -> ResourceTemplate.builder(root + "sources/{alias}", "source"))
        .map(
            builder ->
                builder.description("A source's origin, size and age").mimeType(MIME_TYPE).build())
        .map(template -> new SyncResourceTemplateSpecification(template, this::readSource))
        .toList();
  }

  private static Resource registryAt(String root) {
    return Resource.builder(root + "registry", "registry")
        .description("The sources in the library")
        .mimeType(MIME_TYPE)
        .build();
  }

  private ReadResourceResult readRegistry(
      McpTransportContext context, ReadResourceRequest request) {
    var entries =
        catalog.list().stream().map(source -> new Entry(source.alias(), source.url(), CATEGORY));
    return contents(request.uri(), Map.of("sources", entries.toList()));
  }

  private ReadResourceResult readSource(McpTransportContext context, ReadResourceRequest request) {
    String uri = request.uri();
    try {
      SourceInfo info = catalog.info(uri.substring(uri.lastIndexOf('/') + 1));
      ObjectNode json = Json.MAPPER.valueToTree(info);
      json.put("totalLines", info.lines()).put("category", CATEGORY);
      return contents(uri, json.set("fetchedAt", json.get("lastUpdated")));
    } catch (BlzException e) {
      Problem problem = e.problem();
      boolean missing = e.code() == ErrorCode.NOT_FOUND;
      throw McpError.builder(missing ? ErrorCodes.RESOURCE_NOT_FOUND : ErrorCodes.INTERNAL_ERROR)
          .message((problem.message() + " " + requireNonNullElse(problem.hint(), "")).strip())
          .build();
    }
  }

  private static ReadResourceResult contents(String uri, Object value) {
    String text = new String(Json.bytes(value), UTF_8);
    return ReadResourceResult.builder(
            List.of(TextResourceContents.builder(uri, text).mimeType(MIME_TYPE).build()))
        .build();
  }
}
