package dev.blz.activities.convert.formats.man;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the mdoc macros, in which the manuals of the BSDs, macOS and OpenSSH are written. */
final class Mdoc {
  private static final Pattern MACRO = Pattern.compile("[A-Z][a-z]|Br[qoc]|Bsx|%[A-Z]|D1");
  private static final Pattern CALLABLE =
      Pattern.compile(
          "Fl|Ar|Cm|Ic|Li|Pa|Ev|Dv|Er|Va|Vt|Fa|Ft|Fn|Em|Sy|No|Ns|Nm|Xr|Sx|Tn|Mt|Lk|An|Ad|Ta|Ap|Pf|X[oc]|[OPBDSAQ][oc]|Op|[PBDSAQ]q|Ql|Br[qoc]|[UBONF]x");
  private static final Pattern CLOSING_PUNCTUATION = Pattern.compile("[.,:;)\\]?!]");
  private static final Map<String, String> ENCLOSURES =
      Map.of(
          "O", "[]", "B", "[]", "P", "()", "D", "“”", "S", "‘’", "A", "<>", "Q", "\"\"", "Br",
          "{}");
  private static final Map<String, String> SYSTEMS =
      Map.of("Ux", "UNIX", "Bx", "BSD", "Ox", "OpenBSD", "Nx", "NetBSD", "Fx", "FreeBSD");

  private final RoffOutput out;
  private final Deque<String> listKinds = new ArrayDeque<>();
  private String pageName = "";
  private boolean spaced = true;
  private boolean extended;

  Mdoc(RoffOutput out) {
    this.out = out;
  }

  /** Any other request, such as one that only sets the layout, is ignored. */
  void macro(String name, List<String> words) {
    switch (name) {
      case "Dd", "Os", "Bk", "Ek", "Rs", "Re", "Bf", "Ef", "Tg" -> {}
      case "Sm" -> {
        spaced = !words.contains("off");
        out.text(spaced && out.isFilled() && !extended ? "\\&" : "\\c");
      }
      case "Nd" -> out.text("— " + inline("No", words));
      case "In" -> out.text("#include <" + String.join("", words) + ">");
      case "Fo" -> out.text("\\fB" + String.join("", words) + "\\fR(\\c");
      case "Fc" -> out.text(")");
      case "Bd", "Ed" -> {
        out.blankLine();
        out.setFilled(!words.contains("-literal") && !words.contains("-unfilled"));
      }
      case "Dl" -> RichText.code(out.addBlock("div"), "", out.plain(inline("No", words)));
      case "Bl" -> {
        listKinds.push(
            words.stream()
                .filter(word -> word.matches("-(?:bullet|dash|hyphen|enum)"))
                .findFirst()
                .orElse(""));
        out.indent();
      }
      case "El" -> {
        listKinds.poll();
        out.outdent();
      }
      case "It" -> item(words);
      default -> {
        if (MACRO.matcher(name).matches()) {
          write(inline(name, words));
        }
      }
    }
  }

  private void item(List<String> words) {
    String kind = requireNonNullElse(listKinds.peek(), "");
    if (!kind.isEmpty() || words.isEmpty()) {
      out.item(kind.equals("-enum") ? "1." : "*");
    } else {
      out.startTerm();
      write(inline("No", words));
    }
  }

  /** Between {@code Xo} and {@code Xc} several lines count as one. */
  private void write(String text) {
    out.text(text + (!out.isFilled() || (spaced && !extended) ? "" : spaced ? " \\c" : "\\c"));
  }

  /** Returns roff text for a macro and its arguments, among which more macros may be called. */
  private String inline(String first, List<String> arguments) {
    List<String> words = Stream.concat(Stream.of(first), arguments.stream()).toList();
    int end = words.size();
    while (end > 1 && CLOSING_PUNCTUATION.matcher(words.get(end - 1)).matches()) {
      end--;
    }
    List<String> pieces = new ArrayList<>();
    Deque<String> closers = new ArrayDeque<>();
    for (int at = 0; at < end; ) {
      int next = at + 1;
      while (next < end && !CALLABLE.matcher(words.get(next)).matches()) {
        next++;
      }
      pieces.add(call(words.get(at), words.subList(at + 1, next), closers));
      at = next;
    }
    String joined =
        pieces.stream().filter(piece -> !piece.isEmpty()).collect(joining(spaced ? " " : ""));
    return joined.replaceAll(" ?\0 ?| ?\1", "")
        + String.join("", closers)
        + String.join("", words.subList(end, words.size()));
  }

  /** In the result U+0000 removes the spaces on both sides, and U+0001 the one before it. */
  private String call(String macro, List<String> words, Deque<String> closers) {
    String pair = ENCLOSURES.get(macro.substring(0, macro.length() - 1));
    char last = macro.charAt(macro.length() - 1);
    if (pair != null && (macro.matches("Op|Ql") || "qoc".indexOf(last) >= 0)) {
      if (last != 'o' && last != 'c') {
        closers.push(pair.substring(1));
      }
      return (last == 'c' ? "\0" + pair.charAt(1) : pair.charAt(0) + "\0") + styled("R", "", words);
    }
    if (macro.equals("Nm") && pageName.isEmpty() && !words.isEmpty()) {
      pageName = words.get(0);
    }
    extended = macro.equals("Xo") || (extended && !macro.equals("Xc"));
    return switch (macro) {
      case "Fl" -> words.isEmpty() ? "\\fB-\\fR\0" : styled("B", "-", words);
      case "Nm" -> styled("B", "", words.isEmpty() ? List.of(pageName) : words);
      case "Ar" -> styled("I", "", words.isEmpty() ? List.of("file ...") : words);
      case "Cm", "Ic", "Sy" -> styled("B", "", words);
      case "Em", "Va", "Fa", "Ft", "Vt", "Pa" -> styled("I", "", words);
      case "Xr", "Fn" ->
          words.isEmpty()
              ? ""
              : words.get(0)
                  + "("
                  + String.join(
                      ", ",
                      words.subList(
                          1, macro.equals("Xr") ? Math.min(2, words.size()) : words.size()))
                  + ")";
      case "Ns" -> "\0" + styled("R", "", words);
      case "Pf" -> String.join("\0", words) + "\0";
      case "Ap" -> "\0'\0" + styled("R", "", words);
      default -> (SYSTEMS.getOrDefault(macro, "") + " " + styled("R", "", words)).strip();
    };
  }

  private String styled(String font, String prefix, List<String> words) {
    return words.stream()
        .map(
            word ->
                CLOSING_PUNCTUATION.matcher(word).matches()
                    ? "\1" + word
                    : word.equals("|") ? word : "\\f" + font + prefix + word + "\\fR")
        .collect(joining(spaced ? " " : ""));
  }
}
