package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.Plan;
import dev.blz.worker.jobs.JobControl.Choice;
import dev.blz.worker.session.JobSession;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The dialogue about a plan. If the input ends first, the job goes on waiting. */
final class ApprovalDialog {
  private static final String YES = "yes";
  private static final String NO = "no";
  private static final String CUSTOMIZE = "customize";

  private final Invocation invocation;
  private final JobSession session;
  private final Prompt prompt;

  ApprovalDialog(Invocation invocation, JobSession session) {
    this.invocation = invocation;
    this.session = session;
    prompt = new Prompt(invocation);
  }

  JobReport ask(JobReport waiting, boolean askToExpand) {
    JobReport job = waiting;
    Plan.Offer offer = requireNonNull(job.plan()).offer();
    if (offer != null && askToExpand) {
      String answer =
          prompt
              .choose(
                  "Also crawl the pages that the index leaves out? [Y/n/customize]",
                  YES,
                  NO,
                  CUSTOMIZE)
              .orElse(NO);
      if (!answer.equals(NO)) {
        job = change(job, new Choice(List.of(), List.of(), Map.of(), null, true, null));
      }
      if (answer.equals(CUSTOMIZE)) {
        job = customize(job);
      }
    }
    while (true) {
      String question =
          "Crawl "
              + Wording.count(requireNonNull(job.plan()).estimatedPages(), "page")
              + "? [Y/n/customize]";
      switch (prompt.choose(question, YES, NO, CUSTOMIZE).orElse("")) {
        case YES -> {
          return session.control().approve(job.jobId(), Choice.AS_PLANNED);
        }
        case NO -> {
          return session.control().decline(job.jobId());
        }
        case CUSTOMIZE -> job = customize(job);
        default -> {
          return job;
        }
      }
    }
  }

  private JobReport customize(JobReport job) {
    List<Plan.Group> groups = requireNonNull(job.plan()).groups();
    try {
      Map<String, Boolean> switched = new HashMap<>();
      for (String number : words("Groups to switch on or off, by number (Enter for none):")) {
        Plan.Group group = groups.get(number(number, groups.size()) - 1);
        switched.put(group.id(), !group.kept());
      }
      List<String> include = words("Take only these paths, such as /docs/* (Enter for all):");
      List<String> exclude = words("Leave out these paths (Enter for none):");
      Integer limit =
          words("The most pages (Enter for " + job.plan().limit() + "):").stream()
              .findFirst()
              .map(typed -> number(typed, Integer.MAX_VALUE))
              .orElse(null);
      return change(job, new Choice(include, exclude, switched, limit, null, null));
    } catch (BlzException e) {
      invocation.warn(e.problem().message());
      return job;
    }
  }

  private JobReport change(JobReport job, Choice choice) {
    JobReport changed = session.control().customize(job.jobId(), choice);
    new PlanText(invocation.err(), invocation.errStyle())
        .print(changed.alias(), requireNonNull(changed.plan()));
    return changed;
  }

  private List<String> words(String question) {
    return Pattern.compile("[\\s,]+")
        .splitAsStream(prompt.line(question).orElse(""))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static int number(String typed, int most) {
    if (!typed.matches("[1-9]\\d{0,8}") || Integer.parseInt(typed) > most) {
      throw SourceOptions.usage("'" + typed + "' is not one of the numbers; nothing was changed.");
    }
    return Integer.parseInt(typed);
  }
}
