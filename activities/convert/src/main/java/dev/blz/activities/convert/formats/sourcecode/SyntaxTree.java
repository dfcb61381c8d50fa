package dev.blz.activities.convert.formats.sourcecode;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.document.Indentation;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.treesitter.TSException;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParseState;
import org.treesitter.TSParser;
import org.treesitter.TSParserProgress;
import org.treesitter.TSReader;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;

/** A source file that tree-sitter has parsed. Its nodes are valid only while it is being read. */
public final class SyntaxTree {
  private static final int BUFFER_BYTES = 16 * 1024;

  private static final Duration RECOVERY_TIMEOUT = Duration.ofSeconds(20);

  private final byte[] source;
  private final TSNode root;

  private SyntaxTree(byte[] source, TSNode root) {
    this.source = source;
    this.root = root;
  }

  /** Returns nothing if the language has no grammar here, or the text has a syntax error. */
  public static <T> Optional<T> read(String text, String language, Function<SyntaxTree, T> reader) {
    // Stopping at the first error skips the parser's error recovery, which can be very slow.
    return read(
            text,
            language,
            TSParseState::hasError,
            tree -> tree.root.hasError() ? Optional.<T>empty() : Optional.of(reader.apply(tree)))
        .flatMap(result -> result);
  }

  /**
   * Reads what the grammar understands of a text that may have errors or newer syntax. Returns
   * nothing if the language has no grammar here, or the text is too broken or too deeply nested to
   * read.
   */
  public static <T> Optional<T> readLeniently(
      String text, String language, Function<SyntaxTree, T> reader) {
    // A package has thousands of files, and its job must be able to stop between them.
    if (Thread.currentThread().isInterrupted()) {
      throw new UncheckedIOException(new InterruptedIOException("interrupted"));
    }
    long deadline = System.nanoTime() + RECOVERY_TIMEOUT.toNanos();
    try {
      return read(
          text, language, state -> state.hasError() && System.nanoTime() - deadline > 0, reader);
    } catch (TSException | StackOverflowError unexpectedShape) {
      // A tree with errors may lack any node, and one such file must not fail its package.
      return Optional.empty();
    }
  }

  private static <T> Optional<T> read(
      String text, String language, TSParserProgress stop, Function<SyntaxTree, T> reader) {
    TSLanguage grammar = TreeSitterGrammars.of(language).orElse(null);
    if (grammar == null) {
      return Optional.empty();
    }
    byte[] source = (text + "\n").getBytes(UTF_8);
    byte[] parsed =
        language.matches("typescript|tsx")
            ? NewerTypeScript.toOlderSyntax(text + "\n").getBytes(UTF_8)
            : source;
    TSReader input =
        (buffer, offset, position) -> {
          int length = Math.max(0, Math.min(buffer.length, parsed.length - offset));
          System.arraycopy(parsed, Math.min(offset, parsed.length), buffer, 0, length);
          return length;
        };
    try (TSParser parser = new TSParser()) {
      parser.setLanguage(grammar);
      TSInputEncoding utf8 = TSInputEncoding.TSInputEncodingUTF8;
      byte[] buffer = new byte[BUFFER_BYTES];
      try (TSTree tree = parser.parseWithOptions(buffer, null, input, utf8, stop)) {
        return tree == null
            ? Optional.empty()
            : Optional.of(reader.apply(new SyntaxTree(source, tree.getRootNode())));
      }
    }
  }

  public TSNode root() {
    return root;
  }

  public String text(TSNode node) {
    return text(node.getStartByte(), node.getEndByte());
  }

  public String text(int startByte, int endByte) {
    return new String(source, startByte, endByte - startByte, UTF_8);
  }

  /** The text of a node's field, or an empty string. */
  public String text(TSNode node, String fieldName) {
    return field(node, fieldName).map(this::text).orElse("");
  }

  /** The node's text up to where {@code end} starts, without the indentation of its first line. */
  public String textBefore(TSNode node, Optional<TSNode> end) {
    int start = node.getStartByte();
    int lineStart = start - node.getStartPoint().getColumn();
    int margin = 0;
    while (lineStart + margin < start && Character.isWhitespace(source[lineStart + margin])) {
      margin++;
    }
    List<String> lines =
        text(start, end.map(TSNode::getStartByte).orElse(node.getEndByte())).lines().toList();
    return String.join("\n", Indentation.strip(lines, margin)).strip();
  }

  /**
   * The documentation comment in the style of Javadoc that comes before a node, or an empty string.
   * It is found by position, since grammars put a comment wherever the parser happens to be.
   */
  public String docCommentBefore(TSNode node) {
    int end = node.getStartByte();
    while (true) {
      while (end > 0 && Character.isWhitespace(source[end - 1])) {
        end--;
      }
      TSNode before = root.getDescendantForByteRange(Math.max(0, end - 1), end);
      if (end == 0 || before.isNull() || !before.getType().endsWith("comment")) {
        return "";
      }
      String comment = text(before);
      if (!comment.startsWith("//")) {
        return comment.startsWith("/**") && comment.length() > "/***/".length() ? comment : "";
      }
      end = before.getStartByte();
    }
  }

  /** The children that the grammar names, which leaves out punctuation and keywords. */
  public static List<TSNode> children(TSNode parent) {
    List<TSNode> children = new ArrayList<>();
    try (TSTreeCursor cursor = new TSTreeCursor(parent)) {
      for (boolean more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
        children.add(cursor.currentNode());
      }
    }
    return children.stream().filter(TSNode::isNamed).toList();
  }

  public static Optional<TSNode> field(TSNode node, String name) {
    return Optional.ofNullable(node.getChildByFieldName(name)).filter(child -> !child.isNull());
  }

  /** The first child that has one of these types. */
  public static Optional<TSNode> child(TSNode parent, String... types) {
    return children(parent).stream()
        .filter(node -> List.of(types).contains(node.getType()))
        .findFirst();
  }
}
