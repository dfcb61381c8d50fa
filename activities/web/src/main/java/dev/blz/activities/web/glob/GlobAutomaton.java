package dev.blz.activities.web.glob;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A glob as a nondeterministic automaton, run on all its branches at once so it never backtracks.
 */
final class GlobAutomaton {
  private final List<State> states = new ArrayList<>();
  private final int[] pattern;
  private final int accepting;

  /** Takes one character that passes the test to {@code next}, or none to any of {@code skips}. */
  private static final class State {
    IntPredicate test = character -> false;
    int next;
    final List<Integer> skips = new ArrayList<>();
  }

  /** An open brace: the state before its alternatives and the one after them. */
  private record Choice(int entry, int exit) {}

  GlobAutomaton(String glob) {
    pattern = glob.codePoints().toArray();
    accepting = compile();
  }

  boolean acceptsPrefixOf(String text) {
    BitSet active = new BitSet();
    enter(0, active);
    for (int at = 0; at < text.length() && !active.get(accepting) && !active.isEmpty(); ) {
      int character = text.codePointAt(at);
      at += Character.charCount(character);
      BitSet following = new BitSet();
      for (int id = active.nextSetBit(0); id >= 0; id = active.nextSetBit(id + 1)) {
        if (states.get(id).test.test(character)) {
          enter(states.get(id).next, following);
        }
      }
      active = following;
    }
    return active.get(accepting);
  }

  private void enter(int first, BitSet active) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(first));
    while (!pending.isEmpty()) {
      int id = pending.pop();
      if (!active.get(id)) {
        active.set(id);
        pending.addAll(states.get(id).skips);
      }
    }
  }

  private int compile() {
    BitSet paired = pairedBraces();
    Deque<Choice> choices = new ArrayDeque<>();
    int last = newState();
    int at = 0;
    while (at < pattern.length) {
      int character = pattern[at];
      int width = 1;
      if (character == '{' && paired.get(at)) {
        choices.push(new Choice(last, newState()));
        last = skip(last, newState());
      } else if (character == ',' && !choices.isEmpty()) {
        skip(last, choices.element().exit());
        last = skip(choices.element().entry(), newState());
      } else if (character == '}' && paired.get(at)) {
        last = skip(last, choices.pop().exit());
      } else if (character == '*' && is(at - 1, '/') && is(at + 1, '*') && is(at + 2, '/')) {
        int folders = take(anyText(skip(last, newState())), other -> other == '/');
        last = skip(last, folders);
        width = 3;
      } else if (character == '*') {
        last = anyText(last);
      } else if (character == '?') {
        last = take(last, other -> other != '/');
      } else if (character == '[' && setEnd(at) > 0) {
        last = take(last, set(at + 1, setEnd(at)));
        width = setEnd(at) - at + 1;
      } else {
        width = character == '\\' && at + 1 < pattern.length ? 2 : 1;
        int plain = pattern[at + width - 1];
        last = take(last, other -> other == plain);
      }
      at += width;
    }
    return last;
  }

  /** A brace with no partner is a plain character. */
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

  private int setEnd(int start) {
    for (int at = start + 2; at < pattern.length && pattern[at] != '/'; at++) {
      if (pattern[at] == ']') {
        return at;
      }
    }
    return -1;
  }

  private IntPredicate set(int from, int to) {
    boolean negated = is(from, '!') || is(from, '^');
    BitSet members = new BitSet();
    int at = negated ? from + 1 : from;
    while (at < to) {
      boolean range = at + 2 < to && is(at + 1, '-');
      members.set(pattern[at], Math.max(pattern[at], pattern[range ? at + 2 : at]) + 1);
      at += range ? 3 : 1;
    }
    return character -> character != '/' && members.get(character) != negated;
  }

  private boolean is(int at, char character) {
    return at >= 0 && at < pattern.length && pattern[at] == character;
  }

  private int anyText(int from) {
    states.get(from).test = character -> true;
    states.get(from).next = from;
    return skip(from, newState());
  }

  private int take(int from, IntPredicate test) {
    State state = states.get(from);
    state.test = test;
    state.next = newState();
    return state.next;
  }

  private int skip(int from, int to) {
    states.get(from).skips.add(to);
    return to;
  }

  private int newState() {
    states.add(new State());
    return states.size() - 1;
  }
}
