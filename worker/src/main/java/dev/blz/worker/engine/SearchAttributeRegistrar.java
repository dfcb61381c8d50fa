package dev.blz.worker.engine;

import dev.blz.workflows.contract.SearchAttributes;
import io.grpc.StatusRuntimeException;
import io.temporal.api.enums.v1.IndexedValueType;
import io.temporal.api.operatorservice.v1.AddSearchAttributesRequest;
import io.temporal.api.operatorservice.v1.ListSearchAttributesRequest;
import io.temporal.api.operatorservice.v1.OperatorServiceGrpc;
import io.temporal.serviceclient.WorkflowServiceStubs;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Adds the jobs' {@link SearchAttributes}, which are all of type Keyword, to a namespace. */
final class SearchAttributeRegistrar {
  static final List<String> NAMES =
      List.of(SearchAttributes.ALIAS.getName(), SearchAttributes.STATE.getName());

  private SearchAttributeRegistrar() {}

  /** Returns whether the namespace has the attributes. If not, registers them for next time. */
  static boolean ensure(WorkflowServiceStubs service, String namespace) {
    var operator =
        OperatorServiceGrpc.newBlockingStub(service.getRawChannel())
            .withDeadlineAfter(10, TimeUnit.SECONDS);
    try {
      var request = ListSearchAttributesRequest.newBuilder().setNamespace(namespace).build();
      Set<String> known = operator.listSearchAttributes(request).getCustomAttributesMap().keySet();
      if (known.containsAll(NAMES)) {
        return true;
      }
      var missing = AddSearchAttributesRequest.newBuilder().setNamespace(namespace);
      for (String name : NAMES) {
        if (!known.contains(name)) {
          missing.putSearchAttributes(name, IndexedValueType.INDEXED_VALUE_TYPE_KEYWORD);
        }
      }
      // A cluster rejects new attributes until they have propagated, so they are not used yet.
      var unused = operator.addSearchAttributes(missing.build());
    } catch (StatusRuntimeException e) {
      LoggerFactory.getLogger(SearchAttributeRegistrar.class)
          .info("Jobs get no search attributes: {}", e.getMessage());
    }
    return false;
  }
}
