package dev.blz.activities.convert.formats.rst;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Indentation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A directive, {@code .. domain:name:: argument}, with its options and content.
 *
 * @param arguments the text after the name, and the lines that follow it without a gap
 */
record RstDirective(
    String domain,
    String name,
    List<String> arguments,
    Map<String, String> options,
    List<String> content) {
  private static final Pattern START =
      Pattern.compile("\\.\\. ++((?:[\\w+.-]++:(?!:)){0,2}+[\\w+.-]++) ?::(?: ++(.*))?");
  private static final Pattern OPTION = Pattern.compile(":([\\w -]++):(?: ++(.*))?");

  static Optional<RstDirective> parse(String line, List<String> body) {
    Matcher start = START.matcher(line);
    return start.matches()
        ? Optional.of(of(start.group(1), requireNonNullElse(start.group(2), ""), body))
        : Optional.empty();
  }

  static RstDirective of(String fullName, String argument, List<String> body) {
    List<String> arguments = new ArrayList<>(argument.isEmpty() ? List.of() : List.of(argument));
    Map<String, String> options = new LinkedHashMap<>();
    String lastOption = null;
    int at = 0;
    for (; at < body.size() && !body.get(at).isEmpty(); at++) {
      Matcher option = OPTION.matcher(body.get(at).strip());
      if (option.matches()) {
        lastOption = option.group(1);
        options.put(lastOption, requireNonNullElse(option.group(2), ""));
      } else if (lastOption == null) {
        arguments.add(body.get(at));
      } else if (body.get(at).startsWith(" ")) {
        options.merge(
            lastOption, body.get(at).strip(), (start, more) -> (start + " " + more).strip());
      } else {
        break;
      }
    }
    String name = fullName.toLowerCase(Locale.ROOT);
    int colon = name.lastIndexOf(':');
    return new RstDirective(
        name.substring(0, Math.max(0, colon)),
        name.substring(colon + 1),
        arguments,
        options,
        body.subList(at, body.size()));
  }

  String argument() {
    return String.join(" ", arguments.stream().map(String::strip).toList());
  }

  Optional<String> option(String key) {
    return Optional.ofNullable(options.get(key));
  }

  /** Returns an option's value if it is a whole number. */
  Optional<Integer> number(String key) {
    return option(key).filter(value -> value.matches("-?\\d{1,8}")).map(Integer::valueOf);
  }

  /** The content without its indentation. */
  List<String> body() {
    return Indentation.strip(content);
  }

  /** The content of a directive that takes no argument, so that its text starts at once. */
  List<String> argumentsAndBody() {
    boolean opensCode = arguments.size() == 1 && arguments.get(0).endsWith("::");
    return Stream.concat(
            arguments.stream(), (opensCode ? Indentation.add(" ", content) : content).stream())
        .toList();
  }
}
