package dev.blz.worker.http;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.text.PercentEncoding;
import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters in a request's URL. An empty one counts as absent. */
public record QueryString(String raw) {
  public static QueryString of(URI uri) {
    return new QueryString(requireNonNullElse(uri.getRawQuery(), ""));
  }

  public Optional<String> find(String name) {
    return Stream.of(raw.split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> PercentEncoding.decode(pair.substring(name.length() + 1).replace('+', ' ')))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  public String get(String name) {
    return find(name).orElseThrow(() -> invalid(name, "is missing"));
  }

  public Optional<Integer> findNumber(String name) {
    Optional<String> digits = find(name);
    if (digits.isPresent() && !digits.get().matches("[1-9]\\d{0,8}")) {
      throw invalid(name, "must be a whole number above 0");
    }
    return digits.map(Integer::valueOf);
  }

  private static BlzException invalid(String name, String fault) {
    return new BlzException(ErrorCode.USAGE, "The parameter '" + name + "' " + fault + ".", null);
  }
}
