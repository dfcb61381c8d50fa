package dev.blz.activities.content.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import dev.blz.activities.content.code.LineSections;
import dev.blz.activities.content.document.Address;
import dev.blz.activities.content.document.Document;
import dev.blz.activities.content.document.SafeText;
import dev.blz.activities.content.document.UnreadableException;
import java.io.IOException;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads YAML: an API description by its structure, and any other with its comments, as code. */
public final class YamlReader {
  private static final Pattern API =
      Pattern.compile("(?m)^[\"']?(?:openapi|swagger)[\"']?: *+[\"']?[23]\\.");

  private YamlReader() {}

  public static boolean holdsDocumentation(String text) {
    return API.matcher(text).find();
  }

  public static Document read(String text, Address address) {
    if (!holdsDocumentation(text)) {
      return LineSections.read(text, "yaml");
    }
    JsonNode root = parse(text);
    return OpenApiSections.describesApi(root)
        ? OpenApiSections.read(root, address)
        : LineSections.read(text, "yaml");
  }

  private static JsonNode parse(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The caller has limited the size.
    YAMLFactory plain = YAMLFactory.builder().loaderOptions(options).build();
    try {
      return JsonTree.parse(new YAMLAnchorReplayingFactory(plain, null), text, false);
    } catch (IOException e) {
      throw new UnreadableException(
          "Not valid YAML: " + SafeText.line(String.valueOf(e.getMessage())), e);
    }
  }
}
