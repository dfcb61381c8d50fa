package dev.blz.activities.convert.formats.sourcecode;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.treesitter.TSLanguage;
import org.treesitter.TreeSitterGo;
import org.treesitter.TreeSitterJava;
import org.treesitter.TreeSitterJavascript;
import org.treesitter.TreeSitterKotlin;
import org.treesitter.TreeSitterPython;
import org.treesitter.TreeSitterRust;
import org.treesitter.TreeSitterTsx;
import org.treesitter.TreeSitterTypescript;

/** The tree-sitter grammars. Each is a native library, loaded by the first file in its language. */
final class TreeSitterGrammars {
  private static final Logger LOG = LoggerFactory.getLogger(TreeSitterGrammars.class);
  private static final Map<String, Optional<TSLanguage>> LOADED = new ConcurrentHashMap<>();

  private TreeSitterGrammars() {}

  /** Returns nothing for a language without a grammar, or on an unsupported platform. */
  static Optional<TSLanguage> of(String language) {
    return LOADED.computeIfAbsent(language, TreeSitterGrammars::load);
  }

  private static Optional<TSLanguage> load(String language) {
    try {
      return switch (language) {
        case "typescript" -> Optional.of(new TreeSitterTypescript());
        case "tsx" -> Optional.of(new TreeSitterTsx());
        case "javascript", "jsx" -> Optional.of(new TreeSitterJavascript());
        case "python" -> Optional.of(new TreeSitterPython());
        case "java" -> Optional.of(new TreeSitterJava());
        case "kotlin" -> Optional.of(new TreeSitterKotlin());
        case "go" -> Optional.of(new TreeSitterGo());
        case "rust" -> Optional.of(new TreeSitterRust());
        default -> Optional.empty();
      };
    } catch (LinkageError e) {
      LOG.warn("tree-sitter does not load here, so {} is split by lines", language, e);
      return Optional.empty();
    }
  }
}
