package dev.blz.cli.commands.search;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.read.GetCommand;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    hidden = true,
    description = "The older name of query, which also takes citations as get does.",
    preprocessor = HyphenatedWordEscaper.class)
public final class FindCommand extends QueryCommand {
  FindCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  public void run() {
    if (words.isEmpty() || !words.stream().allMatch(this::isCitation)) {
      super.run();
      return;
    }
    List<Citation> citations = words.stream().map(Citation::parse).toList();
    invocation
        .flags()
        .warnOfIgnored(
            "on a citation",
            "--source --path --limit --all --top --index-only --headings-only --heading-level --related"
                + " --max-tokens --max-chars --snippet-lines --lexical --batch --timing --page --next"
                + " --previous --last --show --score-precision --no-summary");
    var retrieval = new Retriever(invocation.library()).get(citations, options.context.get(), null);
    GetCommand.print(retrieval, invocation, format, clipboard);
  }

  private boolean isCitation(String word) {
    return Citation.citesLines(word)
        && invocation.library().find(Citation.parse(word).alias()).isPresent();
  }
}
