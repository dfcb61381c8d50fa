package dev.blz.cli.commands.manual;

import dev.blz.cli.commands.manual.MarkdownFile.CodeBlock;
import java.util.ArrayList;
import java.util.List;

/** A line of shell in a code block, and the output that the block shows for it. */
record Example(String line, List<String> output) {
  /**
   * Every line of an {@code sh} block is a command, and in a {@code console} block those with $.
   */
  static List<Example> in(CodeBlock block) {
    List<Example> examples = new ArrayList<>();
    for (String line : block.lines()) {
      if (block.info().startsWith("sh")) {
        examples.add(new Example(line, List.of()));
      } else if (block.info().startsWith("console") && line.startsWith("$ ")) {
        examples.add(new Example(line.substring(2), new ArrayList<>()));
      } else if (!examples.isEmpty()) {
        examples.get(examples.size() - 1).output().add(line);
      }
    }
    return examples;
  }
}
