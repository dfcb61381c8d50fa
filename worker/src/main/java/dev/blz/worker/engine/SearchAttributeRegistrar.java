package dev.blz.worker.engine;

import dev.blz.workflows.contract.SearchAttributes;
import io.grpc.StatusRuntimeException;
import io.temporal.api.enums.v1.IndexedValueType;
import io.temporal.api.operatorservice.v1.AddSearchAttributesRequest;
import io.temporal.api.operatorservice.v1.OperatorServiceGrpc;
import io.temporal.api.workflowservice.v1.CountWorkflowExecutionsRequest;
import io.temporal.serviceclient.WorkflowServiceStubs;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds the jobs' {@link SearchAttributes}, which are all of type Keyword, to a namespace. */
public final class SearchAttributeRegistrar {
  static final List<String> NAMES =
      List.of(SearchAttributes.ALIAS.getName(), SearchAttributes.STATE.getName());

  private static final Logger LOG = LoggerFactory.getLogger(SearchAttributeRegistrar.class);

  private SearchAttributeRegistrar() {}

  /** Says that jobs run without the attributes, and gives the commands that add them. */
  public static String advice(String namespace) {
    return ("Jobs run without the search attributes %s, so Temporal cannot filter by them. Add them with"
            + " `temporal operator search-attribute create --namespace %s%s`, or on Temporal Cloud with"
            + " `tcld namespace search-attributes add --namespace %s%s`, and then run `blz worker stop`.")
        .formatted(
            String.join(" and ", NAMES),
            namespace,
            flags(" --name %s --type Keyword"),
            namespace,
            flags(" --search-attribute %s=Keyword"));
  }

  private static String flags(String format) {
    return NAMES.stream().map(name -> format.replace("%s", name)).collect(Collectors.joining());
  }

  /** Returns whether the namespace has the attributes. If not, tries to add them for next time. */
  static boolean ensure(WorkflowServiceStubs service, String namespace) {
    List<String> missing =
        NAMES.stream().filter(name -> !isUsable(service, namespace, name)).toList();
    if (missing.isEmpty()) {
      return true;
    }
    var request = AddSearchAttributesRequest.newBuilder().setNamespace(namespace);
    missing.forEach(
        name -> request.putSearchAttributes(name, IndexedValueType.INDEXED_VALUE_TYPE_KEYWORD));
    try {
      // The raw channel would lack the API key. A cluster rejects new attributes until they have
      // propagated, so they are not used yet.
      var unused =
          OperatorServiceGrpc.newBlockingStub(service.blockingStub().getChannel())
              .withDeadlineAfter(10, TimeUnit.SECONDS)
              .addSearchAttributes(request.build());
    } catch (StatusRuntimeException refused) {
      LOG.warn("{} ({})", advice(namespace), refused.getMessage());
    }
    return false;
  }

  /**
   * Temporal Cloud has no operator service to list attributes, but rejects a query on a missing
   * one.
   */
  private static boolean isUsable(WorkflowServiceStubs service, String namespace, String name) {
    var request =
        CountWorkflowExecutionsRequest.newBuilder()
            .setNamespace(namespace)
            .setQuery(name + " = 'none'")
            .build();
    try {
      var unused =
          service
              .blockingStub()
              .withDeadlineAfter(10, TimeUnit.SECONDS)
              .countWorkflowExecutions(request);
      return true;
    } catch (StatusRuntimeException unknownAttribute) {
      return false;
    }
  }
}
