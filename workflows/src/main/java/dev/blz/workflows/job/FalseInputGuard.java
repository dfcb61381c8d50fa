package dev.blz.workflows.job;

import dev.blz.workflows.contract.IgnoredSignals;
import io.temporal.common.interceptors.WorkerInterceptorBase;
import io.temporal.common.interceptors.WorkflowInboundCallsInterceptor;
import io.temporal.common.interceptors.WorkflowInboundCallsInterceptorBase;
import io.temporal.common.interceptors.WorkflowOutboundCallsInterceptor;
import io.temporal.common.interceptors.WorkflowOutboundCallsInterceptor.SignalRegistrationRequest;
import io.temporal.common.interceptors.WorkflowOutboundCallsInterceptor.UpdateRegistrationRequest;
import io.temporal.common.interceptors.WorkflowOutboundCallsInterceptorBase;

/**
 * Keeps {@code approve} with the input {@code false} from approving. The SDK drops the input of a
 * signal or update that takes none, so each such handler is registered with one.
 */
public final class FalseInputGuard extends WorkerInterceptorBase {
  private static final String REASON = "it takes no input, and false does not undo it";

  @Override
  public WorkflowInboundCallsInterceptor interceptWorkflow(WorkflowInboundCallsInterceptor next) {
    return new WorkflowInboundCallsInterceptorBase(next) {
      @Override
      public void init(WorkflowOutboundCallsInterceptor calls) {
        super.init(new Registrations(calls));
      }
    };
  }

  private static final class Registrations extends WorkflowOutboundCallsInterceptorBase {
    Registrations(WorkflowOutboundCallsInterceptor next) {
      super(next);
    }

    @Override
    public void registerSignalHandlers(RegisterSignalHandlersInput input) {
      super.registerSignalHandlers(
          new RegisterSignalHandlersInput(
              input.getRequests().stream()
                  .map(signal -> signal.getArgTypes().length == 0 ? guard(signal) : signal)
                  .toList()));
    }

    @Override
    public void registerUpdateHandlers(RegisterUpdateHandlersInput input) {
      super.registerUpdateHandlers(
          new RegisterUpdateHandlersInput(
              input.getRequests().stream()
                  .map(update -> update.getArgTypes().length == 0 ? guard(update) : update)
                  .toList()));
    }
  }

  private static SignalRegistrationRequest guard(SignalRegistrationRequest signal) {
    Class<?>[] anyInput = {Object.class};
    return new SignalRegistrationRequest(
        signal.getSignalType(),
        signal.getDescription(),
        signal.getUnfinishedPolicy(),
        anyInput,
        anyInput,
        input -> {
          if (Boolean.FALSE.equals(input[0]) && WorkflowChanges.IGNORE_FALSE_INPUT.applies()) {
            IgnoredSignals.log(signal.getSignalType(), REASON);
          } else {
            signal.getCallback().apply(new Object[0]);
          }
        });
  }

  private static UpdateRegistrationRequest guard(UpdateRegistrationRequest update) {
    Class<?>[] anyInput = {Object.class};
    return new UpdateRegistrationRequest(
        update.getUpdateName(),
        update.getDescription(),
        update.getUnfinishedPolicy(),
        anyInput,
        anyInput,
        input -> {
          if (Boolean.FALSE.equals(input[0])) {
            throw WorkflowFailures.withoutStackTrace(
                new IllegalArgumentException("Refused: " + REASON + "."));
          }
          update.getValidateCallback().apply(new Object[0]);
        },
        input -> update.getExecuteCallback().apply(new Object[0]));
  }
}
