package dev.blz.activities.sources.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.web.TextDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.IgnoreNode;

/** The {@code .gitignore} files that apply in one folder, innermost first. */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of());

  private final List<Level> levels;

  private record Level(Path folder, IgnoreNode rules) {}

  private IgnoreRules(List<Level> levels) {
    this.levels = levels;
  }

  /**
   * The rules that a folder inherits from the repository around it. A folder that they ignore, such
   * as built documentation, inherits none: the user asked for it.
   */
  static IgnoreRules above(Path folder) throws IOException {
    Path top = folder;
    while (top != null && !Files.exists(top.resolve(".git"))) {
      top = top.getParent();
    }
    if (top == null) {
      return NONE;
    }
    IgnoreRules rules = NONE.with(top, top.resolve(".git/info/exclude"));
    for (Path at = top; !at.equals(folder); ) {
      rules = rules.entering(at);
      at = at.resolve(folder.getName(at.getNameCount()));
      if (rules.ignores(at, true)) {
        return NONE;
      }
    }
    return rules;
  }

  IgnoreRules entering(Path folder) throws IOException {
    return with(folder, folder.resolve(".gitignore"));
  }

  private IgnoreRules with(Path folder, Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    IgnoreNode rules = new IgnoreNode();
    String text = TextDecoder.decode(Files.readAllBytes(file), null, false);
    rules.parse(file.toString(), new ByteArrayInputStream(text.getBytes(UTF_8)));
    return new IgnoreRules(
        Stream.concat(Stream.of(new Level(folder, rules)), levels.stream()).toList());
  }

  boolean ignores(Path entry, boolean isFolder) {
    for (Level level : levels) {
      Boolean ignored =
          level.rules().checkIgnored(FolderWalk.relative(level.folder(), entry), isFolder);
      if (ignored != null) {
        return ignored;
      }
    }
    return false;
  }
}
