package dev.blz.cli.commands.manual;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.Slugs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One of the project's own Markdown files, split into its prose and its code blocks. */
record MarkdownFile(Path path, List<String> prose, List<CodeBlock> blocks) {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  private static final Pattern CODE_SPAN = Pattern.compile("`([^`]+)`");
  private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
  private static final Pattern NOT_DOCS = Pattern.compile("\\..*|target|src");

  /** {@code info} is what follows the opening fence, such as {@code sh tested}. */
  record CodeBlock(String info, List<String> lines) {}

  static List<MarkdownFile> all() throws IOException {
    return below(ROOT);
  }

  private static List<MarkdownFile> below(Path folder) throws IOException {
    List<MarkdownFile> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (name.endsWith(".md")) {
          files.add(read(entry));
        } else if (Files.isDirectory(entry) && !NOT_DOCS.matcher(name).matches()) {
          files.addAll(below(entry));
        }
      }
    }
    return files;
  }

  static MarkdownFile read(Path path) throws IOException {
    List<String> prose = new ArrayList<>();
    List<CodeBlock> blocks = new ArrayList<>();
    for (Iterator<String> lines = Files.readAllLines(path).iterator(); lines.hasNext(); ) {
      String line = lines.next();
      CodeFence fence = CodeFence.openedBy(line);
      if (fence == null) {
        prose.add(line);
        continue;
      }
      List<String> code = new ArrayList<>();
      for (String next = lines.next(); !fence.isClosedBy(next); next = lines.next()) {
        code.add(next);
      }
      blocks.add(new CodeBlock(line.substring(fence.column() + fence.marks().length()), code));
    }
    return new MarkdownFile(path, prose, blocks);
  }

  List<String> codeSpans() {
    return CODE_SPAN.matcher(String.join(" ", prose)).results().map(span -> span.group(1)).toList();
  }

  List<String> relativeLinks() {
    String text = CODE_SPAN.matcher(String.join(" ", prose)).replaceAll("code");
    return LINK.matcher(text)
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.contains("://"))
        .toList();
  }

  List<String> anchors() {
    Slugs slugs = new Slugs();
    return prose.stream()
        .flatMap(line -> AtxHeading.parse(line).stream())
        .map(heading -> slugs.next(heading.text()))
        .toList();
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}
