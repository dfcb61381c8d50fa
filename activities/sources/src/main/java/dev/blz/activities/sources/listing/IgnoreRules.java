package dev.blz.activities.sources.listing;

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
record IgnoreRules(List<Level> levels) {
  static final IgnoreRules NONE = new IgnoreRules(List.of());

  record Level(Path folder, IgnoreNode rules) {}

  /**
   * The rules that a folder inherits from the repository around it. If they ignore the folder
   * itself, as with built documentation, none apply, because the user asked for that folder.
   */
  static IgnoreRules inheritedBy(Path folder) throws IOException {
    Path repository = folder;
    while (repository != null && !Files.exists(repository.resolve(".git"))) {
      repository = repository.getParent();
    }
    if (repository == null) {
      return NONE;
    }
    IgnoreRules rules = NONE.with(repository, repository.resolve(".git/info/exclude"));
    for (Path ancestor = repository; !ancestor.equals(folder); ) {
      rules = rules.withRulesOf(ancestor);
      ancestor = ancestor.resolve(folder.getName(ancestor.getNameCount()));
      if (rules.ignores(ancestor, true)) {
        return NONE;
      }
    }
    return rules;
  }

  IgnoreRules withRulesOf(Path folder) throws IOException {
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
          level.rules().checkIgnored(FolderWalker.relative(level.folder(), entry), isFolder);
      if (ignored != null) {
        return ignored;
      }
    }
    return false;
  }
}
