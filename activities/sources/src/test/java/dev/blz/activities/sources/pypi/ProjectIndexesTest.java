package dev.blz.activities.sources.pypi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.testkit.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectIndexesTest {
  @Test
  void givesPipTheProjectsIndexesBesideTheUsers(@TempDir Path project) throws IOException {
    Folders.write(
        project,
        Map.of(
            "requirements.txt", "\uFEFF--index-url https://one.test/simple\r\nkite\r\n",
            "Pipfile",
                "[[source]]\nname = 'pypi'\nurl = 'https://public.test'\n[[source]]\nname = 'own'\nurl = 'https://two.test'"));
    Map<String, String> environment =
        new HashMap<>(Map.of("PIP_EXTRA_INDEX_URL", "https://mine.test"));

    ProjectIndexes.addTo(environment, project);

    assertThat(environment)
        .isEqualTo(
            Map.of(
                "PIP_INDEX_URL",
                "https://one.test/simple",
                "PIP_EXTRA_INDEX_URL",
                "https://mine.test https://two.test"));
  }
}
