package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.classify.UrlGroup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The number of URLs in a group, for one line of the plan.
 *
 * @param id the group's key in {@code Selection.groups}
 * @param examples the first few of its URLs
 */
public record GroupCount(String id, String label, int count, boolean kept, List<String> examples) {
  private static final int MAX_EXAMPLES = 3;

  static List<GroupCount> of(Collection<Candidate> candidates) {
    Map<UrlGroup, List<Candidate>> groups = new TreeMap<>(UrlGroup.PLAN_ORDER);
    for (Candidate candidate : candidates) {
      if (candidate.aliasOf == null && candidate.state != CandidateState.TOO_DEEP) {
        groups.computeIfAbsent(candidate.group, group -> new ArrayList<>()).add(candidate);
      }
    }
    return groups.entrySet().stream().map(group -> of(group.getKey(), group.getValue())).toList();
  }

  /** If only part of a group is wanted, only that part is counted. */
  private static GroupCount of(UrlGroup group, List<Candidate> members) {
    List<Candidate> wanted = members.stream().filter(page -> page.state.isWantedOrKept()).toList();
    List<Candidate> shown = wanted.isEmpty() ? members : wanted;
    List<String> examples = shown.stream().limit(MAX_EXAMPLES).map(page -> page.url).toList();
    return new GroupCount(group.id(), group.label(), shown.size(), !wanted.isEmpty(), examples);
  }
}
