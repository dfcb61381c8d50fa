package dev.blz.cli.services.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.OptionalFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** A planned change to one file of an agent or a project. */
public final class FileChange {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** What happens to the file. */
  public enum Action {
    ADD,
    UPDATE,
    REMOVE,
    /** It is as it should be. */
    NONE,
    /** It is left as it is, for the reason in {@code detail}. */
    SKIP
  }

  /** What the user wants of an entry. */
  public enum Goal {
    ADD,
    /** As {@code ADD}, but also replacing an entry that the user may have changed. */
    REPLACE,
    REMOVE
  }

  /**
   * A change as it is shown.
   *
   * @param owner the agent's name, or "project"
   * @param detail what would be written, or why the file is skipped
   */
  public record Summary(String owner, String file, Action action, String detail) {
    public boolean writes() {
      return action != Action.NONE && action != Action.SKIP;
    }
  }

  private record Edit(Action action, String detail, String text) {}

  private final String owner;
  private final Path file;
  private final FileEntry entry;
  private final Goal goal;

  FileChange(String owner, Path file, FileEntry entry, Goal goal) {
    this.owner = owner;
    this.file = file;
    this.entry = entry;
    this.goal = goal;
  }

  public Summary preview() {
    return summary(edit());
  }

  /** Reads the file again, since a running agent may have written it since the preview. */
  public Summary apply() {
    Edit edit = edit();
    try {
      if (summary(edit).writes()) {
        write(edit.text());
      }
      return summary(edit);
    } catch (IOException | UncheckedIOException e) {
      return summary(skipped("it cannot be written: " + e.getMessage()));
    }
  }

  private Summary summary(Edit edit) {
    return new Summary(owner, file.toString(), edit.action(), edit.detail());
  }

  private Edit edit() {
    try {
      byte[] bytes = OptionalFiles.read(file).orElse(new byte[0]);
      String saved = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      String mark = saved.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
      boolean crlf = saved.contains("\r\n") && !saved.replace("\r\n", "").contains("\n");
      Edit edit = edit((crlf ? saved.replace("\r\n", "\n") : saved).substring(mark.length()));
      String text = crlf ? edit.text().replace("\n", "\r\n") : edit.text();
      return new Edit(edit.action(), edit.detail(), text.isBlank() ? "" : mark + text);
    } catch (CharacterCodingException e) {
      return skipped("it is not in UTF-8");
    } catch (UncheckedIOException e) {
      return skipped("it cannot be read: " + e.getMessage());
    } catch (IllegalArgumentException e) {
      return skipped(String.valueOf(e.getMessage()));
    }
  }

  private Edit edit(String text) {
    FileEntry.Presence presence = entry.presenceIn(text);
    if (goal == Goal.REMOVE) {
      return presence == FileEntry.Presence.ABSENT
          ? new Edit(Action.NONE, "", text)
          : new Edit(Action.REMOVE, "", entry.removeFrom(text));
    }
    if (presence == FileEntry.Presence.DIFFERENT && goal != Goal.REPLACE) {
      return skipped("what it has for blz differs, and --force replaces that");
    }
    return switch (presence) {
      case ABSENT -> new Edit(Action.ADD, entry.preview(), entry.addTo(text));
      case SAME -> new Edit(Action.NONE, "", text);
      case OUTDATED, DIFFERENT -> new Edit(Action.UPDATE, entry.preview(), entry.replaceIn(text));
    };
  }

  private static Edit skipped(String reason) {
    return new Edit(Action.SKIP, reason, "");
  }

  /** Writes through a link and keeps the file's mode, since people keep these files in git. */
  private void write(String text) throws IOException {
    if (!Files.exists(file)) {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, text);
    } else if (text.isEmpty() && !Files.isSymbolicLink(file)) {
      Files.delete(file);
      Path folder = requireNonNull(file.getParent());
      if (entry instanceof SkillFile && OptionalFiles.list(folder).isEmpty()) {
        Files.delete(folder);
      }
    } else {
      Path target = file.toRealPath();
      Set<PosixFilePermission> mode = Files.getPosixFilePermissions(target);
      AtomicFiles.replace(target, text.getBytes(UTF_8));
      Files.setPosixFilePermissions(target, mode);
    }
  }
}
