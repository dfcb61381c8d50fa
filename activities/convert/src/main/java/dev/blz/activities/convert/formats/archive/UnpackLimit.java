package dev.blz.activities.convert.formats.archive;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Counts the bytes that one archive unpacks to, and refuses it once they pass a setting. */
public final class UnpackLimit {
  private final String setting;
  private final long limit;
  private long used;

  /** Thrown as soon as the limit is known to be passed. */
  public static final class Exceeded extends IOException {
    private Exceeded(String setting) {
      super("Too large when unpacked. To read it, raise the setting " + setting + ".");
    }
  }

  public UnpackLimit(Settings settings, Setting<Long> setting) {
    this.setting = setting.key();
    this.limit = settings.get(setting);
  }

  /** Refuses a size that an archive declares, before anything is unpacked. */
  void expect(long bytes) throws Exceeded {
    if (bytes > limit - used) {
      throw new Exceeded(setting);
    }
  }

  void count(long bytes) throws Exceeded {
    expect(bytes);
    used += bytes;
  }

  /** An archive may understate its sizes, so bytes are counted as they are read. */
  public InputStream counting(InputStream unpacked) {
    return new ProxyInputStream(unpacked) {
      @Override
      protected void afterRead(int length) throws Exceeded {
        count(Math.max(0, length));
      }
    };
  }
}
