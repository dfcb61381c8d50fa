package dev.blz.activities.convert.reference;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.convert.reference.rust.RustCrate;
import dev.blz.activities.convert.reference.rust.RustReference;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RustReferenceTest {
  private static RustCrate crate(String name, Map<String, String> files, RustCrate... dependency) {
    return new RustCrate(
        name,
        "src/lib.rs",
        ReferenceText.files(files),
        other -> Stream.of(dependency).filter(any -> other.equals("kite_core")).findFirst());
  }

  private static String read(Map<String, String> files, RustCrate... dependency) {
    return ReferenceText.of(RustReference.read(crate("kite", files, dependency)));
  }

  @Test
  void describesAnItemAtItsShortestPublicPathWithItsMethods() {
    String text =
        read(
            Map.of(
                "src/lib.rs",
                    "//! Kites.\nmod frame;\nmod fly;\npub use self::{frame::Frame as Kite, fly::fly};\n#[cfg(test)]\npub mod tests { pub fn check() {} }",
                "src/fly.rs",
                    """
                    use crate::frame::Frame;
                    pub fn fly() {}
                    impl Frame {
                        #[doc = include_str!("reel.md")]
                        pub fn reel(&self) { secret() }
                        pub(crate) fn knot(&self) {}
                    }
                    impl Clone for Frame {}
                    """,
                "src/reel.md",
                    "Winds in a [`Line`](crate::Line).\n\n```no_run\n# let kite = make();\nkite.reel();\n```",
                "src/frame/mod.rs",
                    "/// A kite.\npub struct Frame { pub size: u8, spar: u8 }\npub fn unreachable() {}"));

    assertThat(text)
        .contains(
            "Kites.",
            "## `kite::Kite`",
            "## `kite::fly`\n",
            "pub size: u8,",
            "**Implements:** `Clone`",
            "### `Kite::reel`")
        .contains("Winds in a `Line`.\n\n```rust\nkite.reel();\n```")
        .doesNotContain("secret", "knot", "spar", "unreachable", "check");
  }

  @Test
  void findsTheItemsThatMacrosDeclare() {
    String text =
        read(
            Map.of(
                "src/lib.rs",
                """
                macro_rules! cfg_wind { ($($item:item)*) => { $( #[cfg(feature = "wind")] $item )* } }
                macro_rules! tricks {
                    ($($name:ident => $result:ty),* $(,)?) => {
                        $( #[doc = concat!("Does a ", stringify!($name), ".")] pub fn $name() -> $result {} )*
                    };
                }
                macro_rules! forever { () => { forever!(); } }
                cfg_wind! {
                    /// Rises.
                    pub fn soar() {}
                }
                tricks!(dive => Result<u8, ()>, spin => u8,);
                forever!();
                pin_project! { /** Pinned. */ pub struct Tail { pub length: u8 } }
                """));

    assertThat(text)
        .contains(
            "#[cfg(feature = \"wind\")]\npub fn soar()",
            "Rises.",
            "pub fn dive() -> Result<u8, ()>",
            "Does a spin.",
            "`kite::Tail`");
  }

  @Test
  void readsWhatAFacadeExportsFromItsOwnCratesAndNamesTheRest() {
    RustCrate core =
        crate(
            "kite_core",
            Map.of("src/lib.rs", "/// Holds it.\npub struct Line;\nimpl Line { pub fn cut() {} }"));

    assertThat(read(Map.of("src/lib.rs", "pub use kite_core::*;\npub use http::StatusCode;"), core))
        .contains("## `kite::Line`", "Holds it.", "### `Line::cut`", "pub use http::StatusCode");
  }

  @Property(tries = 60, seed = "19")
  void survivesAnyMixOfMacroSyntax(
      @ForAll @Size(max = 30) List<@IntRange(max = 17) Integer> picks) {
    List<String> words =
        List.of(
            "$",
            "(",
            ")",
            "{",
            "}",
            "$x:tt",
            "$x",
            "*",
            ",",
            "=>",
            "m!",
            "pub fn f",
            ";",
            "\"",
            "'",
            "///",
            "#[",
            "$(");
    String soup = picks.stream().map(words::get).collect(joining(" "));

    assertThat(
            read(
                Map.of(
                    "src/lib.rs",
                    "mod soup;\npub fn fly() {}",
                    "src/soup.rs",
                    "macro_rules! m { ($($x:tt)*) => { %s } }\nm!(%s);".formatted(soup, soup))))
        .contains("`kite::fly`");
  }
}
