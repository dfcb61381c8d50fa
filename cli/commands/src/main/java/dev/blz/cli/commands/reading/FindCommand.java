package dev.blz.cli.commands.reading;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    hidden = true,
    description = "The older name of query, which also takes citations as get does.",
    preprocessor = QueryWords.class)
final class FindCommand extends QueryCommand {
  FindCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public void run() {
    if (words.isEmpty() || !words.stream().allMatch(this::citesASource)) {
      super.run();
      return;
    }
    List<Citation> citations = words.stream().map(Citation::parse).toList();
    GetCommand.print(
        new Retriever(invocation.library()).get(citations, options.context.get(), null),
        invocation,
        format,
        clipboard);
  }

  private boolean citesASource(String word) {
    return Citation.citesLines(word)
        && invocation.library().find(Citation.parse(word).alias()).isPresent();
  }
}
