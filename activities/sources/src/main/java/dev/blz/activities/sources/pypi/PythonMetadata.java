package dev.blz.activities.sources.pypi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.sources.packages.UpstreamRepository;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** A Python distribution's core metadata: email-style headers, then the long description. */
final class PythonMetadata {
  private static final Pattern FIELD = Pattern.compile("([\\w-]++): ?(.*)");
  private static final Set<String> UNLISTED_FIELDS =
      Set.of(
          "metadata-version",
          "name",
          "summary",
          "description",
          "description-content-type",
          "dynamic",
          "license-file");

  private final List<Field> fields = new ArrayList<>();
  private final String body;

  private record Field(String name, StringBuilder value) {}

  PythonMetadata(String text) {
    String[] parts = SafeText.of(text).split("\n\n", 2);
    body = parts.length == 2 ? parts[1] : "";
    for (String line : parts[0].lines().toList()) {
      Matcher field = FIELD.matcher(line);
      if (field.matches()) {
        fields.add(new Field(field.group(1), new StringBuilder(field.group(2))));
      } else if (!fields.isEmpty()) {
        String continuation = line.replaceFirst("^(?: {7}\\|| {1,8}|\t)", "");
        fields.get(fields.size() - 1).value().append('\n').append(continuation);
      }
    }
  }

  /** Old tools write UNKNOWN for what the author left out. */
  private Stream<Field> filledFields() {
    return fields.stream().filter(field -> !field.value().toString().strip().matches("|UNKNOWN"));
  }

  private Stream<String> values(String name) {
    return filledFields()
        .filter(field -> field.name().equalsIgnoreCase(name))
        .map(field -> field.value().toString());
  }

  Optional<String> firstValue(String name) {
    return values(name).findFirst().map(SafeText::line);
  }

  String description() {
    return body.strip().matches("|UNKNOWN") ? values("Description").findFirst().orElse("") : body;
  }

  /** The default is reStructuredText, but many packages that name no type use Markdown. */
  String descriptionFileName() {
    String type = firstValue("Description-Content-Type").orElse("").toLowerCase(Locale.ROOT);
    boolean markdown =
        type.isEmpty()
            ? ContentFormat.ofFile("README", description().getBytes(UTF_8))
                == ContentFormat.MARKDOWN
            : type.contains("markdown");
    return markdown ? "README.md" : type.contains("plain") ? "README.txt" : "README.rst";
  }

  /** The URL labelled as documentation, or else the home page. */
  Optional<String> docsUrl() {
    return Stream.of(
            projectUrls("doc(?:s|umentation)?\\b.*"),
            projectUrls("home ?-?page|home"),
            values("Home-page"))
        .flatMap(urls -> urls)
        .flatMap(url -> Stream.ofNullable(HttpUrl.parse(url.strip())))
        .map(HttpUrl::toString)
        .findFirst();
  }

  /**
   * The URL labelled as the source, or else any that leads to a well-known host of repositories.
   */
  Optional<UpstreamRepository> repository() {
    Function<String, Stream<UpstreamRepository>> parse =
        url -> UpstreamRepository.parse(url, "").stream();
    return Stream.concat(
            projectUrls("source(?: ?code)?|repo(?:sitory)?|code|git(?:hub|lab)?").flatMap(parse),
            Stream.concat(values("Home-page"), projectUrls("(?!fund|sponsor|donat).*"))
                .flatMap(parse)
                .filter(UpstreamRepository::isOnForge))
        .findFirst();
  }

  private Stream<String> projectUrls(String label) {
    return values("Project-URL")
        .map(value -> value.split(",", 2))
        .filter(
            parts -> parts.length == 2 && parts[0].strip().toLowerCase(Locale.ROOT).matches(label))
        .map(parts -> parts[1]);
  }

  String toMarkdown() {
    DocumentBuilder page = new DocumentBuilder();
    page.heading(1, firstValue("Name").orElse("Package") + " metadata");
    firstValue("Summary").ifPresent(page::paragraph);
    filledFields()
        .filter(field -> !UNLISTED_FIELDS.contains(field.name().toLowerCase(Locale.ROOT)))
        .forEach(
            field ->
                page.text("- " + field.name() + ": " + SafeText.line(field.value().toString())));
    return page.build().markdown();
  }
}
