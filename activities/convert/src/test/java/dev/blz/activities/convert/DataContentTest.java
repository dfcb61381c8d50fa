package dev.blz.activities.convert;

import static dev.blz.activities.convert.ContentFixtures.BASE;
import static dev.blz.activities.convert.ContentFixtures.READER;
import static dev.blz.activities.convert.ContentFixtures.headings;
import static dev.blz.activities.convert.ContentFixtures.markdown;
import static dev.blz.activities.convert.ContentFixtures.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.blz.library.page.Anchor;
import dev.blz.library.page.Page;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataContentTest {
  private static final String API =
      """
      openapi: 3.1.0
      info: {title: Kites, version: '2', description: "# Intro\\nFly them."}
      paths:
        /kites/{id}:
          parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
          get:
            operationId: getKite
            summary: Get a kite
            responses:
              '200':
                description: Found
                content: {application/json: {schema: {$ref: '#/components/schemas/Kite'}}}
          delete: {x-audit: strict}
      components:
        schemas:
          Kite:
            required: [type]
            properties:
              type: {type: string, enum: [box, delta], description: Its shape}
      """;

  @Test
  void bundlesADescriptionThatIsSpreadOverFiles() {
    Conversion.Converted api =
        ContentFixtures.inFolder(
            "api/openapi.yaml",
                "openapi: 3.1.0\ninfo: {title: Pets}\npaths:\n  /pets: {$ref: paths/pets.yaml}\n  /gone: {$ref: gone.yaml}\ncomponents:\n  parameters:\n    Size: {name: per_page, in: query}",
            "api/paths/pets.yaml",
                "get:\n  summary: List\n  parameters: [{$ref: '../openapi.yaml#/components/parameters/Size'}]\n  responses: {'200': {schema: {$ref: ../Pet.json}}}",
            "api/Pet.json", "{\"properties\": {\"parent\": {\"$ref\": \"Pet.json\"}}}");
    assertThat(api.page().markdown())
        .contains(
            "## `GET /pets` List",
            "- `per_page` (query)",
            "- `200` (`Pet`)",
            "### `Pet`\n\n- `parent` (`Pet`)",
            "Not included: gone.yaml");
    assertThat(api.warnings()).containsExactly("Not included: gone.yaml.");
  }

  @Test
  void keepsCodeSamplesAndLongSummariesOfYamlThatHasNoBreakSpaces() {
    String yaml =
        "openapi: 3.0.0\ninfo: {title: Pets}\npaths:\n  /pets:\n    get:\n      summary: Lists pets. "
            + "More. ".repeat(30)
            + "\n      x-codeSamples:\n        - lang: Python\n          source: |\n            if a:\n                b()\n";
    assertThat(ContentFixtures.markdown("a.yaml", yaml.replace(' ', '\u00A0')))
        .contains(
            "## `GET /pets` Lists pets.\n\nLists pets. More.", "```python\nif a:\n    b()\n```");
  }

  @Test
  void keepsTheErrorThatACellRaised() {
    String notebook =
        "{'nbformat': 4, 'cells': [{'source': '1/0', 'outputs': [{'ename': 'Oops', 'evalue': 'by zero', 'traceback': ['\\u001b[31mline 1']}]}]}";
    assertThat(ContentFixtures.markdown("a.ipynb", notebook.replace('\'', '"')))
        .endsWith("```text\nline 1\nOops: by zero\n```");
  }

  @Test
  void splitsJsonByStructureWithPathsAsHeadings() {
    String row = "{\"text\":\"" + "word ".repeat(100) + "\"}";

    Page page =
        page(
            "a.json",
            "{\"limits\":{\"a\":1.10},\"data\":{\"rows\":["
                + (row + ",").repeat(2)
                + row
                + "]},\"name\":\"x\"}");

    assertThat(headings(page))
        .containsExactly(
            "## `limits`",
            "## `data`",
            "### `data.rows`",
            "#### `data.rows[0..1]`",
            "#### `data.rows[2]`");
    assertThat(page.markdown())
        .startsWith("```json\n{\n  \"name\": \"x\"\n}\n```")
        .contains("\"a\": 1.10");
  }

  @Test
  void keepsCommentsAndRepeatedKeys() {
    assertThat(markdown("a.json", "{\"a\": 1, // why\n\"a\": 2,}"))
        .contains("\"a\": 1, // why\n\"a\": 2,");
  }

  @Test
  void reportsJsonThatEndsEarly() {
    Conversion result = READER.read(BASE + "a.json", null, null, "{\"a\": [1,\n2".getBytes(UTF_8));

    assertThat(((Conversion.Failed) result).message()).startsWith("Not valid JSON at line 2");
  }

  @Test
  void cutsLargeJsonAtAnyPlace() {
    byte[] json =
        "{\"a, b\": [true, -1.5e3, \"x\\\"y, \\u00e9\", {\"c\": null}], \"d\": false}"
            .getBytes(UTF_8);

    for (int length = 1; length < json.length; length++) {
      Conversion cut = READER.readFile(BASE + "a.json", Arrays.copyOf(json, length), json.length);

      assertThat(cut).as("cut at %d", length).isInstanceOf(Conversion.Converted.class);
    }
  }

  @Test
  void givesEachOperationAndSchemaOfAnApiASection() throws IOException {
    Page page = page("api.yaml", API);

    assertThat(headings(page))
        .containsExactly(
            "# Kites",
            "## `GET /kites/{id}` Get a kite",
            "## `DELETE /kites/{id}`",
            "## Schemas",
            "### `Kite`");
    assertThat(page.anchors()).extracting(Anchor::id).contains("getKite");
    assertThat(page.markdown())
        .contains(
            "**Intro**",
            "- `id` (path, required, integer)",
            "- `200`: Found\n  - `application/json` (`Kite`)",
            "x-audit: strict",
            "- `type` (string, enum: `[\"box\",\"delta\"]`, required): Its shape");
    assertThat(markdown("api.json", new YAMLMapper().readTree(API).toString()))
        .isEqualTo(page.markdown());
  }

  @Test
  void keepsAnApisNumbersAsTheyAreSpelled() {
    assertThat(
            markdown(
                "a.yml", "openapi: 3.0.0\ninfo: {title: 2.50, version: 1.10, description: null}"))
        .startsWith("# 2.50\n\nversion: 1.10\n");
  }

  @Test
  void fillsInTheAliasesOfAnApiInYaml() {
    String api =
        """
        openapi: 3.0.0
        info: {title: A, x-error: &bad {description: Torn}}
        paths:
          /a: {get: &op {summary: Shared, responses: {400: *bad}}}
          /b: {get: {summary: Own, <<: *op}}
        """;

    assertThat(markdown("a.yml", api)).endsWith("## `GET /b` Own\n\nResponses:\n\n- `400`: Torn");
  }

  @Test
  void refusesAliasesThatExpandWithoutEnd() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(n -> "k%d: &a%d [*a%d, *a%3$d]\n".formatted(n, n + 1, n))
            .collect(Collectors.joining());

    for (String rest : List.of("info: &a0 {}\n" + doubling, "info: &self {a: *self}")) {
      Conversion result =
          READER.read(BASE + "a.yml", null, null, ("openapi: 3.0.0\n" + rest).getBytes(UTF_8));

      assertThat(((Conversion.Failed) result).message()).contains("aliases expand too far");
    }
  }

  @Test
  void readsANotebooksCellsAndOutput() {
    String notebook =
        """
        {"nbformat": 4, "metadata": {"language_info": {"name": "python"}}, "cells": [
          {"cell_type": "markdown", "source": ["# Sums\\n", "Add."]},
          {"cell_type": "code", "source": "1 + 1", "outputs": [{"data": {"text/plain": ["2"], "image/png": "AAAA"}}]}]}
        """;

    assertThat(markdown("a.ipynb", notebook))
        .isEqualTo("# Sums\nAdd.\n\n```python\n1 + 1\n```\n\n```text\n2\n```");
  }
}
