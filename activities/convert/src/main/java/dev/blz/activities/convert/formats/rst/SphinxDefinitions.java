package dev.blz.activities.convert.formats.rst;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Writes the directives that describe a function, class or option, and tracks their scope. */
final class SphinxDefinitions {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:current)?module|(?:coroutine|awaitable|abstract|decorator|class|static)?(?:function|method)|class|attribute|data|exception"
              + "|property|decorator|(?:cmd)?option|envvar|macro|type|member|var|struct|confval|describe|object|event|setting|opcode");
  private static final Pattern PYTHON_NAME = Pattern.compile("[\\w.]++");
  private static final Pattern C_NAME = Pattern.compile("([\\w:]++)\\)?(?:\\(.*|\\[.*)?$");

  private final RstBlocks blocks;
  private String module = "";
  private String owner = "";

  SphinxDefinitions(RstBlocks blocks) {
    this.blocks = blocks;
  }

  static boolean handles(RstDirective directive) {
    return !directive.domain().isEmpty() || NAME.matcher(directive.name()).matches();
  }

  /** The dotted names that a name may stand for here, the likeliest first. */
  List<String> qualify(String name) {
    return Stream.of(join(module, owner, name), join(module, name), name).distinct().toList();
  }

  void enterModule(String name) {
    module = name.equals("None") ? "" : name;
  }

  void write(RstDirective directive, Element parent) {
    String kind = directive.name();
    if (kind.endsWith("module")) {
      enterModule(directive.argument());
      directive
          .option("synopsis")
          .ifPresent(synopsis -> blocks.parse(List.of(synopsis), parent.appendElement("div")));
      blocks.parse(directive.body(), parent);
      return;
    }
    String name = "";
    for (String signature :
        String.join("\n", directive.arguments())
            .replaceAll("\\\\\\n\\s*+", "")
            .lines()
            .map(String::strip)
            .toList()) {
      name = writeSignature(directive, signature.replaceAll("\\\\(?=\\p{Punct})", ""), parent);
    }
    Element description = parent.appendElement("dd");
    Stream.of("type", "value", "default")
        .forEach(
            key ->
                directive
                    .option(key)
                    .ifPresent(
                        value -> blocks.parse(List.of(":" + key + ": " + value), description)));
    within(
        kind.matches("class|exception") ? name : owner,
        () -> blocks.parse(directive.body(), description));
  }

  /** Runs with a class as the scope of the definitions inside it. */
  void within(String className, Runnable action) {
    String outer = owner;
    owner = className;
    action.run();
    owner = outer;
  }

  static void term(Element parent, String id, String declaration) {
    parent.appendElement("dt").id(id).appendElement("code").text(declaration);
  }

  /** Returns the defined name, with its class but without its module. */
  private String writeSignature(RstDirective directive, String signature, Element parent) {
    String kind = directive.name();
    boolean python =
        directive.domain().matches("|py")
            && kind.matches(
                ".*(?:function|method|class|attribute|data|exception|property|decorator)");
    Matcher found = (directive.domain().matches("c|cpp") ? C_NAME : PYTHON_NAME).matcher(signature);
    if (python && found.lookingAt()) {
      String name =
          found.group().startsWith(owner + ".") ? found.group() : join(owner, found.group());
      String prefix =
          kind.matches("class|exception|property|classmethod|staticmethod")
              ? kind + " "
              : kind.startsWith("decorator") ? "@" : "";
      String async =
          kind.startsWith("coroutine") || directive.options().containsKey("async") ? "async " : "";
      term(
          parent,
          join(module, name),
          async
              + prefix
              + (owner.isEmpty() && !kind.matches(".*method|attribute")
                  ? join(module, signature)
                  : signature));
      return name;
    }
    String id =
        directive.domain().matches("c|cpp") && found.find()
            ? "c." + found.group(1)
            : signature.split("[( =,]", 2)[0];
    term(
        parent,
        id,
        directive.domain().equals("http")
            ? kind.toUpperCase(Locale.ROOT) + " " + signature
            : signature);
    return id;
  }

  private static String join(String... names) {
    return Stream.of(names).filter(name -> !name.isEmpty()).collect(joining("."));
  }
}
