package dev.blz.activities.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Decodes text as a browser does (WHATWG HTML, section 13.2.3): by its byte order mark, then the
 * declared charset, then its own meta tag or XML declaration, then by detection.
 */
public final class TextDecoder {
  private static final int SAMPLE = 64 * 1024;
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern META =
      Pattern.compile(
          "(?is)<!--.*?(?:-->|\\z)|<body\\b|<meta\\s(?:[^>]{0,300}?[\\s;\"'])?charset\\s*=\\s*[\"']?\\s*([\\w.:-]+)");
  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]{0,100}?encoding\\s*=\\s*[\"']([\\w.:-]+)");

  /** Browsers read each of these as its superset (WHATWG Encoding, section 4.2). */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "US-ASCII",
          "windows-1252",
          "ISO-8859-1",
          "windows-1252",
          "ISO-8859-9",
          "windows-1254",
          "TIS-620",
          "x-windows-874",
          "Shift_JIS",
          "windows-31j",
          "GB2312",
          "GB18030",
          "GBK",
          "GB18030",
          "EUC-KR",
          "x-windows-949",
          "Big5",
          "Big5-HKSCS",
          "UTF-16",
          "UTF-16LE");

  private TextDecoder() {}

  /** The text without its byte order mark; a byte that makes no sense becomes U+FFFD. */
  public static String decode(byte[] bytes, @Nullable String declaredCharset, boolean html) {
    byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE));
    Charset charset =
        stated(start, declaredCharset, html)
            .orElseGet(() -> detect(new ByteArrayInputStream(bytes)));
    int skipped = markLength(start);
    return new String(bytes, skipped, bytes.length - skipped, charset);
  }

  /** As {@link #decode}, for a file of any size. */
  public static BufferedReader reader(Path file, @Nullable String declaredCharset, boolean html)
      throws IOException {
    byte[] start;
    Charset charset;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(SAMPLE + 1);
      start = in.readNBytes(SAMPLE);
      in.reset();
      charset = stated(start, declaredCharset, html).orElseGet(() -> detect(in));
    }
    InputStream text = Files.newInputStream(file);
    text.skipNBytes(markLength(start));
    return new BufferedReader(new InputStreamReader(text, charset), SAMPLE);
  }

  /** Whether a web page says itself how it is encoded, so that nothing is guessed. */
  public static boolean statesEncoding(byte[] html) {
    return stated(Arrays.copyOf(html, Math.min(html.length, SAMPLE)), null, true).isPresent();
  }

  private static Optional<Charset> stated(byte[] start, @Nullable String declared, boolean html) {
    return marked(start)
        .or(() -> named(declared))
        .or(() -> unmarkedUtf16(start))
        .or(() -> selfDeclared(start, html));
  }

  private static Optional<Charset> marked(byte[] start) {
    return Stream.of(
            UTF_8,
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE)
        .filter(
            charset -> {
              byte[] mark = markOf(charset);
              return start.length >= mark.length
                  && Arrays.equals(start, 0, mark.length, mark, 0, mark.length);
            })
        .findFirst();
  }

  private static byte[] markOf(Charset charset) {
    return "\uFEFF".getBytes(charset);
  }

  private static int markLength(byte[] start) {
    return marked(start).map(charset -> markOf(charset).length).orElse(0);
  }

  private static Optional<Charset> named(@Nullable String label) {
    if (label == null) {
      return Optional.empty();
    }
    try {
      String name = Charset.forName(label.strip()).name();
      return Optional.of(Charset.forName(SUPERSETS.getOrDefault(name, name)));
    } catch (IllegalCharsetNameException | UnsupportedCharsetException unknown) {
      return Optional.empty();
    }
  }

  /** Latin text in UTF-16 has a zero in every other byte. */
  private static Optional<Charset> unmarkedUtf16(byte[] start) {
    int[] zeros = new int[2];
    int length = Math.min(start.length, 1024);
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) * 4 <= length || Math.min(zeros[0], zeros[1]) * 40 > length) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static Optional<Charset> selfDeclared(byte[] start, boolean html) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    Optional<Charset> found = Optional.empty();
    for (Matcher meta = META.matcher(text); html && found.isEmpty() && meta.find(); ) {
      if (meta.group().equalsIgnoreCase("<body")) {
        break;
      }
      found = named(meta.group(1));
    }
    Matcher xml = XML_DECLARATION.matcher(text);
    // A declaration that could be read as ASCII is wrong if it says UTF-16.
    return found
        .or(() -> xml.lookingAt() ? named(xml.group(1)) : Optional.empty())
        .filter(charset -> !charset.name().matches("UTF-(16|32).*"));
  }

  /** Judges by the first stretch that is not ASCII, however deep in the text it is. */
  private static Charset detect(InputStream in) {
    try {
      for (byte[] sample = in.readNBytes(SAMPLE);
          sample.length > 0;
          sample = in.readNBytes(SAMPLE)) {
        for (byte value : sample) {
          if (value < 0) {
            ByteArrayOutputStream stretch = new ByteArrayOutputStream();
            stretch.write(sample);
            stretch.write(in.readNBytes(SAMPLE));
            return guess(stretch.toByteArray());
          }
        }
      }
      return UTF_8;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset guess(byte[] sample) {
    String asUtf8 = new String(sample, UTF_8);
    long broken = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    long sound = asUtf8.chars().filter(c -> c > 0x7f).count() - broken;
    if (sound >= 2 * broken) {
      return UTF_8;
    }
    // In Western text accented letters stand alone, and are too few for statistics.
    long high = IntStream.range(0, sample.length).filter(i -> sample[i] < 0).count();
    long pairs =
        IntStream.range(1, sample.length).filter(i -> sample[i] < 0 && sample[i - 1] < 0).count();
    if (pairs * 4 < high) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    return named(detector.getDetectedCharset()).orElse(WESTERN);
  }
}
