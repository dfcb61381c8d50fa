package dev.blz.activities.convert.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.reference.go.GoReference;
import dev.blz.activities.convert.reference.jvm.JvmReference;
import dev.blz.activities.convert.reference.python.PythonReference;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OtherLanguagesReferenceTest {
  @Test
  void turnsJavadocIntoMarkdown() {
    String java =
        """
        package org.kite;

        /** A kite. */
        public class Kite {
          /**
           * Maps {@code /api/**} to a {@link Line#length() line}, if {@code a < b}.
           *
           * <pre>{@code
           * @Flying
           * List<Kite> all = fly(3);
           * }</pre>
           *
           * @param height in <b>metres</b>
           * @throws IllegalStateException if there is no wind
           */
          @SuppressWarnings("all")
          public static List<Kite> fly(int height) { return secret(); }

          private void knot() {}

          @Override public String toString() { return ""; }

          public interface Line { int length(); }
        }
        """;
    Map<String, String> files =
        Map.of(
            "org/kite/Kite.java",
            java,
            "org/kite/internal/Spar.java",
            "package org.kite.internal;\npublic class Spar {}");

    assertThat(ReferenceText.of(JvmReference.read(ReferenceText.files(files))))
        .contains(
            "## `org.kite.Kite`",
            """
            ### `Kite.fly`

            ```java
            public static List<Kite> fly(int height)
            ```

            Maps `/api/**` to a line, if `a < b`.

            ```java
            @Flying
            List<Kite> all = fly(3);
            ```

            **Parameters:**

            - `height`: in **metres**

            **Throws:**

            - `IllegalStateException`: if there is no wind
            """,
            "#### `Kite.Line.length`")
        .doesNotContain("secret", "knot", "toString", "Spar");
  }

  @Test
  void readsKotlin() {
    String kotlin =
        """
        package org.kite

        import java.time.Duration

        /** A kite. */
        class Kite internal constructor(val size: Int) {
          /** Whether it is up. */
          val flying: Boolean get() = secret()

          internal fun knot() {}

          companion object {
            /** Makes one. */
            fun of(size: Int): Kite = Kite(size)
          }
        }
        """;

    assertThat(
            ReferenceText.of(
                JvmReference.read(ReferenceText.files(Map.of("commonMain/Kite.kt", kotlin)))))
        .contains(
            "## `org.kite.Kite`",
            "A kite.",
            "val flying: Boolean\n",
            "### `Kite.of`",
            "fun of(size: Int): Kite\n",
            "Makes one.")
        .doesNotContain("secret", "knot");
  }

  @Test
  void givesGoItemsTheirCommentsAndExamples() {
    Map<String, String> files =
        Map.of(
            "kite.go",
                """
                // Copyright.

                // Package kite flies kites.
                package kite

                type Kite struct {
                \tSize int // in metres
                \tspar int
                }

                // Fly launches it:
                //
                //\tk.Fly()
                //go:noinline
                func (k *Kite) Fly() { secret() }
                """,
            "kite_test.go",
                "package kite_test\n\nfunc ExampleKite_Fly_high() {\n\tshow()\n\t// Output: up\n}\n\nfunc TestFly() {}",
            "internal/knot/knot.go", "package knot\n\nfunc Tie() {}",
            "cmd/main.go", "package main\n\nfunc Run() {}");

    assertThat(ReferenceText.of(GoReference.read(ReferenceText.files(files), "kite.test/kite")))
        .contains(
            "Package kite flies kites.",
            "## `kite.Kite`",
            "### `Kite.Size`",
            "in metres",
            "func (k *Kite) Fly()\n")
        .contains(
            "Fly launches it:\n\n```go\nk.Fly()\n```\n\n**Example (high):**\n\n```go\nshow()\n// Output: up\n```")
        .doesNotContain("Copyright", "spar", "secret", "noinline", "TestFly", "Tie", "Run");
  }

  @Test
  void describesAPythonNameWhereItIsImportedWithTheTypesOfItsStub() {
    Map<String, String> files =
        Map.of(
            "kite/__init__.py", "import os\nfrom .frame import Kite",
            "kite/frame.py",
                "class _Base:\n    def reel(self, speed):\n        '''Winds it in::\n\n            kite.reel(2)\n        '''\n\nclass Kite(_Base):\n    def _knot(self): pass",
            "kite/frame.pyi", "class _Base:\n    def reel(self, speed: int) -> None: ...",
            "kite/v1/__init__.py", "class Kite: 'The old one.'");

    assertThat(ReferenceText.of(PythonReference.read(ReferenceText.files(files))))
        .contains(
            "## `kite.Kite`, `kite.frame.Kite`",
            "### `Kite.reel`",
            "def reel(speed: int) -> None",
            "```\nkite.reel(2)\n```")
        .contains("Page test://kite/api-of-other-version/kite.v1")
        .doesNotContain("_knot", "kite.os");
  }
}
