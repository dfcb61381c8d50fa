package dev.blz.activities.convert.formats.sourcecode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.treesitter.TSInputEncoding;
import org.treesitter.TSLanguage;
import org.treesitter.TSNode;
import org.treesitter.TSParseState;
import org.treesitter.TSParser;
import org.treesitter.TSReader;
import org.treesitter.TSTree;
import org.treesitter.TSTreeCursor;

/** A source file that tree-sitter has parsed. Its nodes are valid only while it is being read. */
public final class SyntaxTree {
  private static final int BUFFER_BYTES = 16 * 1024;

  private final byte[] source;
  private final TSNode root;

  private SyntaxTree(byte[] source, TSNode root) {
    this.source = source;
    this.root = root;
  }

  /** Returns nothing if the language has no grammar here, or the text has a syntax error. */
  public static <T> Optional<T> read(String text, String language, Function<SyntaxTree, T> reader) {
    return TreeSitterGrammars.of(language).flatMap(grammar -> read(text, grammar, reader));
  }

  private static <T> Optional<T> read(
      String text, TSLanguage grammar, Function<SyntaxTree, T> reader) {
    byte[] source = (text + "\n").getBytes(UTF_8);
    TSReader input =
        (buffer, offset, position) -> {
          int length = Math.max(0, Math.min(buffer.length, source.length - offset));
          System.arraycopy(source, Math.min(offset, source.length), buffer, 0, length);
          return length;
        };
    try (TSParser parser = new TSParser()) {
      parser.setLanguage(grammar);
      TSInputEncoding utf8 = TSInputEncoding.TSInputEncodingUTF8;
      byte[] buffer = new byte[BUFFER_BYTES];
      // Stopping at the first error skips the parser's error recovery, which can be very slow.
      try (TSTree tree =
          parser.parseWithOptions(buffer, null, input, utf8, TSParseState::hasError)) {
        return tree == null || tree.getRootNode().hasError()
            ? Optional.empty()
            : Optional.of(reader.apply(new SyntaxTree(source, tree.getRootNode())));
      }
    }
  }

  public TSNode root() {
    return root;
  }

  public String text(TSNode node) {
    return new String(source, node.getStartByte(), node.getEndByte() - node.getStartByte(), UTF_8);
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
}
