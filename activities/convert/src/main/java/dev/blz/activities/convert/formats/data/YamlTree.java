package dev.blz.activities.convert.formats.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.blz.activities.convert.document.UnreadableException;
import java.io.StringReader;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses YAML and expands aliases and merge keys, which Jackson's YAML parser does not do. */
final class YamlTree {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int MAX_DEPTH = 200;
  private static final long ALIAS_BUDGET_CHARS = 4 << 20;

  private long budget;

  private YamlTree(long budget) {
    this.budget = budget;
  }

  static JsonNode parse(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The caller has limited the size.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE); // convert() limits the expansion.
    options.setNestingDepthLimit(MAX_DEPTH);
    try {
      Node root = new Yaml(options).compose(new StringReader(withPlainSpaces(text)));
      return new YamlTree(2L * text.length() + ALIAS_BUDGET_CHARS).convert(root, 0);
    } catch (YAMLException e) {
      throw new UnreadableException("Not valid YAML: " + e.getMessage(), e);
    }
  }

  /** Text that was pasted from a web page has no-break spaces where YAML needs plain ones. */
  private static String withPlainSpaces(String text) {
    return text.replace('\u00A0', ' ').replace('\u202F', ' ');
  }

  private JsonNode convert(Node node, int depth) {
    budget -= node instanceof ScalarNode scalar ? 8 + scalar.getValue().length() : 8;
    if (budget < 0 || depth > MAX_DEPTH) {
      throw new UnreadableException("The YAML's aliases expand too far");
    }
    if (node instanceof MappingNode mapping) {
      return object(mapping, depth);
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode array = NODES.arrayNode();
      sequence.getValue().forEach(element -> array.add(convert(element, depth + 1)));
      return array;
    }
    return scalar(node.getTag(), ((ScalarNode) node).getValue());
  }

  private ObjectNode object(MappingNode mapping, int depth) {
    ObjectNode object = NODES.objectNode();
    for (NodeTuple member : mapping.getValue()) {
      JsonNode value = convert(member.getValueNode(), depth + 1);
      if (member.getKeyNode().getTag().equals(Tag.MERGE)) {
        (value.isArray() ? value.valueStream() : Stream.of(value))
            .flatMap(JsonNode::propertyStream)
            .forEach(merged -> object.putIfAbsent(merged.getKey(), merged.getValue()));
      } else {
        object.set(convert(member.getKeyNode(), depth + 1).asText(), value);
      }
    }
    return object;
  }

  private static JsonNode scalar(Tag tag, String text) {
    if (tag.equals(Tag.INT) || tag.equals(Tag.FLOAT)) {
      return JsonTree.number(text);
    }
    if (tag.equals(Tag.BOOL) && text.matches("(?i)true|false")) {
      return NODES.booleanNode(Boolean.parseBoolean(text));
    }
    return tag.equals(Tag.NULL) ? NODES.nullNode() : NODES.textNode(text);
  }
}
