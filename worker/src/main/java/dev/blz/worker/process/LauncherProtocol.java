package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One command's exchange with the launcher, in a form that bash speaks without starting a process.
 *
 * <p>The launcher knocks with one secret and is answered with another. Then it sends fields that
 * end in NUL: folder, terminals, columns, {@code NAME=value} up to an empty field, the number of
 * arguments and the arguments. The worker sends lines: {@code 1 N} or {@code 2 N} before N bytes
 * for that descriptor, {@code nul D} for a byte that bash cannot hold, {@code read} for a line of
 * stdin (a field: {@code +} and the line without its end, or empty when there is no more), and at
 * last {@code exit CODE}.
 */
final class LauncherProtocol {
  /** Output is held back, so that a worker that dies has mostly shown nothing yet. */
  private static final int HELD_BYTES = 64 * 1024;

  private final InputStream in;
  private final OutputStream out;

  LauncherProtocol(InputStream in, OutputStream out) {
    this.in = new BufferedInputStream(in);
    this.out = new BufferedOutputStream(out, HELD_BYTES);
  }

  boolean greet(WorkerFile.Door door) throws IOException {
    byte[] knock = (door.knock() + "\n").getBytes(UTF_8);
    if (!MessageDigest.isEqual(knock, in.readNBytes(knock.length))) {
      return false;
    }
    say(door.answer());
    out.flush();
    return true;
  }

  ResidentCommands.Call readCall() throws IOException {
    Path folder = Path.of(text());
    String terminals = text();
    String columns = text();
    Map<String, String> environment = new HashMap<>();
    for (String variable = text(); !variable.isEmpty(); variable = text()) {
      int equals = variable.indexOf('=');
      environment.put(variable.substring(0, equals), variable.substring(equals + 1));
    }
    List<String> arguments = new ArrayList<>();
    for (int left = Integer.parseInt(text()); left > 0; left--) {
      arguments.add(text());
    }
    return new ResidentCommands.Call(
        arguments,
        folder,
        environment,
        terminals,
        columns,
        new Input(),
        new Output(1),
        new Output(2));
  }

  void finish(int exitCode) {
    try {
      say("exit " + exitCode);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void say(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
  }

  private String text() throws IOException {
    ByteArrayOutputStream field = new ByteArrayOutputStream();
    for (int b = in.read(); b != 0; b = in.read()) {
      if (b < 0) {
        throw new EOFException();
      }
      field.write(b);
    }
    return field.toString(UTF_8);
  }

  private final class Output extends OutputStream {
    private final int descriptor;

    Output(int descriptor) {
      this.descriptor = descriptor;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      synchronized (out) {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
          if (bytes[i] == 0) {
            send(bytes, start, i);
            say("nul " + descriptor);
            start = i + 1;
          }
        }
        send(bytes, start, offset + length);
      }
    }

    private void send(byte[] bytes, int from, int to) throws IOException {
      if (to > from) {
        say(descriptor + " " + (to - from));
        out.write(bytes, from, to - from);
      }
    }
  }

  /** Takes a line only when the command wants one, so that a caller may converse with it. */
  private final class Input extends InputStream {
    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);
    private boolean ended;

    @Override
    public int read() throws IOException {
      return line().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return length == 0 ? 0 : line().read(bytes, offset, length);
    }

    private ByteArrayInputStream line() throws IOException {
      if (line.available() == 0 && !ended) {
        synchronized (out) {
          say("read");
          out.flush();
        }
        String sent = text();
        ended = sent.isEmpty();
        line =
            new ByteArrayInputStream(
                ended ? new byte[0] : (sent.substring(1) + "\n").getBytes(UTF_8));
      }
      return line;
    }
  }
}
