package dev.blz.activities.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDecoderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8|windows-1252|\uFEFFgröße",
        "UTF-16LE|utf-8|\uFEFFgröße",
        "UTF-16BE||\uFEFFgröße",
        "UTF-16LE||plain größe",
        "windows-1252|iso-8859-1|<meta charset=utf-8>“größe” €",
        "windows-1252||It’s a café",
        "UTF-8|nonsense|größe",
        "windows-31j||<meta charset=\"Shift_JIS\">①日本",
        "KOI8-R||<meta http-equiv=Content-Type content=\"text/html; charset=koi8-r\">да",
        "UTF-8||<!-- <meta charset=koi8-r> -->größe",
        "UTF-8||<meta charset=utf-16>größe",
        "ISO-8859-2||<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>łódź",
        "Shift_JIS||これは日本語のドキュメントです。設定ファイルの書き方について説明します。"
      })
  void decodesByMarkThenHeaderThenMetaThenDetection(String actual, String declared, String text) {
    assertThat(TextDecoder.decode(text.getBytes(Charset.forName(actual)), declared, true))
        .isEqualTo(text.replace("\uFEFF", ""));
  }

  @Test
  void keepsUtf8ThatHasOneBrokenByte() {
    byte[] bytes = "größe über alles?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xff;

    assertThat(TextDecoder.decode(bytes, null, false)).isEqualTo("größe über alles\uFFFD");
  }

  @Test
  void detectsFromDeepInAFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("text"),
            "ascii\n".repeat(50_000) + "café",
            Charset.forName("windows-1252"));

    try (BufferedReader text = TextDecoder.reader(file, null, false)) {
      assertThat(text.lines().skip(50_000)).containsExactly("café");
    }
  }
}
