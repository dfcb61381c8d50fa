package dev.blz.activities.web.glob;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/** A glob compiled to an NFA. All branches run at once, so matching never backtracks. */
final class GlobAutomaton {
  private final List<State> states = new ArrayList<>();
  private final int[] pattern;
  private final int accepting;

  /** A character that passes the test leads to {@code next}. An epsilon consumes no character. */
  private static final class State {
    IntPredicate test = character -> false;
    int next;
    final List<Integer> epsilons = new ArrayList<>();
  }

  /** An open brace: the state before its alternatives and the one after them. */
  private record Alternation(int entry, int exit) {}

  GlobAutomaton(String glob) {
    pattern = glob.codePoints().toArray();
    accepting = compile();
  }

  boolean acceptsPrefixOf(String text) {
    BitSet active = new BitSet();
    activate(0, active);
    for (int at = 0; at < text.length() && !active.get(accepting) && !active.isEmpty(); ) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      BitSet following = new BitSet();
      for (int id = active.nextSetBit(0); id >= 0; id = active.nextSetBit(id + 1)) {
        if (states.get(id).test.test(character)) {
          activate(states.get(id).next, following);
        }
      }
      active = following;
    }
    return active.get(accepting);
  }

  private void activate(int first, BitSet active) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      int id = pending.pop();
      if (!active.get(id)) {
        active.set(id);
        pending.addAll(states.get(id).epsilons);
      }
    }
  }

  private int compile() {
    BitSet paired = pairedBraces();
    Deque<Alternation> alternations = new ArrayDeque<>();
    int last = newState();
    int at = 0;
    while (at < pattern.length) {
      int character = pattern[at];
      int width = 1;
      if (character == '{' && paired.get(at)) {
        alternations.push(new Alternation(last, newState()));
        last = addEpsilon(last, newState());
      } else if (character == ',' && !alternations.isEmpty()) {
        addEpsilon(last, alternations.element().exit());
        last = addEpsilon(alternations.element().entry(), newState());
      } else if (character == '}' && paired.get(at)) {
        last = addEpsilon(last, alternations.pop().exit());
      } else if (character == '*' && isAt(at - 1, '/') && isAt(at + 1, '*') && isAt(at + 2, '/')) {
        int folders =
            addTransition(addAnyText(addEpsilon(last, newState())), other -> other == '/');
        last = addEpsilon(last, folders);
        width = 3;
      } else if (character == '*') {
        last = addAnyText(last);
      } else if (character == '?') {
        last = addTransition(last, other -> other != '/');
      } else if (character == '[' && setEnd(at) > 0) {
        last = addTransition(last, characterSet(at + 1, setEnd(at)));
        width = setEnd(at) - at + 1;
      } else {
        width = character == '\\' && at + 1 < pattern.length ? 2 : 1;
        int literal = pattern[at + width - 1];
        last = addTransition(last, other -> other == literal);
      }
      at += width;
    }
    return last;
  }

  /** Finds the braces that have a partner. Any other brace is a literal character. */
  private BitSet pairedBraces() {
    BitSet paired = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < pattern.length; at++) {
      if (pattern[at] == '\\') {
        at++;
      } else if (pattern[at] == '[' && setEnd(at) > 0) {
        at = setEnd(at);
      } else if (pattern[at] == '{') {
        open.push(at);
      } else if (pattern[at] == '}' && !open.isEmpty()) {
        paired.set(open.pop());
        paired.set(at);
      }
    }
    return paired;
  }

  /** The index of the bracket that closes a character set, or -1. */
  private int setEnd(int start) {
    for (int at = start + 2; at < pattern.length && pattern[at] != '/'; at++) {
      if (pattern[at] == ']') {
        return at;
      }
    }
    return -1;
  }

  private IntPredicate characterSet(int from, int to) {
    boolean negated = isAt(from, '!') || isAt(from, '^');
    BitSet members = new BitSet();
    int at = negated ? from + 1 : from;
    while (at < to) {
      boolean range = at + 2 < to && isAt(at + 1, '-');
      members.set(pattern[at], Math.max(pattern[at], pattern[range ? at + 2 : at]) + 1);
      at += range ? 3 : 1;
    }
    return character -> character != '/' && members.get(character) != negated;
  }

  private boolean isAt(int at, char character) {
    return at >= 0 && at < pattern.length && pattern[at] == character;
  }

  private int addAnyText(int from) {
    states.get(from).test = character -> true;
    states.get(from).next = from;
    return addEpsilon(from, newState());
  }

  private int addTransition(int from, IntPredicate test) {
    State state = states.get(from);
    state.test = test;
    state.next = newState();
    return state.next;
  }

  private int addEpsilon(int from, int to) {
    states.get(from).epsilons.add(to);
    return to;
  }

  private int newState() {
    states.add(new State());
    return states.size() - 1;
  }
}
