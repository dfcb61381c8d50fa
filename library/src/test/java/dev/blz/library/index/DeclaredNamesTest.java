package dev.blz.library.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          pub(crate) const fn push<T: Into<U>>(&mut self, value: T) -> usize ==> true ==> push
          public static <K, V> Map<K, V> of(K key, V value) throws Oops ==> true ==> of
          class kite.Line(length=3) ==> true ==> kite.Line
          func (c *Client) Do(req *Request) (*Response, error) ==> false ==> Client.Do
          func Println ==> false ==> Println
          Array.prototype.map() ==> false ==> Array.map
          Struct alloc::vec::Vec ==> false ==> alloc.vec.Vec
          Client.Send Method ==> false ==> Client.Send
          The useKite hook ==> false ==> useKite
          os.path — Common path operations ==> false ==> os.path
          3.2. max_size ==> false ==> max_size
          timeout?: number ==> true ==> timeout
          start(), stop() ==> true ==> start stop
          -o, --output=FILE ==> true ==> -o --output
          --[no-]verify ==> true ==> --verify --no-verify
          How to use useKite in a class ==> false ==> ''
          Getting started ==> false ==> ''
          impl<T> Clone for Vec<T> ==> true ==> ''
          """)
  void readsTheNamesThatALabelDeclares(String label, boolean isCode, String names) {
    assertThat(
            DeclaredNames.of(label, isCode, null).stream()
                .map(name -> String.join(".", name.parts()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(names);
  }

  @Test
  void anAnchorQualifiesOnlyItsOwnName() {
    assertThat(DeclaredNames.of("cancel(msg)", true, "asyncio.Task.cancel").get(0).owner())
        .isEqualTo("Task");
    assertThat(DeclaredNames.of("cancel(msg)", true, "asyncio.Task.done").get(0).owner()).isEmpty();
  }
}
