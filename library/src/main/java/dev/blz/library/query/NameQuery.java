package dev.blz.library.query;

import dev.blz.library.words.QualifiedName;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a query that asks for the definition of one name. */
public final class NameQuery {
  private static final int MAX_LENGTH = 200;
  private static final Pattern TYPE_ARGUMENTS = Pattern.compile("(?:::)?<[^<>]*+>");

  /** A name may have a sigil before it, and arguments, an arity or a macro's mark after it. */
  private static final Pattern NAME =
      Pattern.compile("([.#@]?)(" + QualifiedName.SYNTAX.pattern() + ")([!?]?(?:\\(.*\\)|/\\d)?)");

  private static final Pattern FLAG =
      Pattern.compile("((?:[\\w-]++ ){0,3}?)(--?\\p{L}[\\w-]*+)(?:=\\S*+)?");

  private NameQuery() {}

  /** Returns empty for ordinary words. In {@code git push --force}, the command holds the flag. */
  public static Optional<QualifiedName> nameIn(Query query) {
    if (query.text().length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String text = TYPE_ARGUMENTS.matcher(query.text().replace("`", "")).replaceAll("");
    Matcher flag = FLAG.matcher(text);
    if (flag.matches()) {
      return Optional.of(new QualifiedName(List.of((flag.group(1) + flag.group(2)).split(" "))));
    }
    Matcher name = NAME.matcher(text);
    if (!name.matches()) {
      return Optional.empty();
    }
    boolean marked =
        !name.group(1).isEmpty() || name.group(3).length() > 1 || query.text().startsWith("`");
    return Optional.of(QualifiedName.of(name.group(2)))
        .filter(found -> marked || found.looksLikeCode());
  }
}
