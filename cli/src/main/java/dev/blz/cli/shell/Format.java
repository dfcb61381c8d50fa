package dev.blz.cli.shell;

/** How results are printed. */
public enum Format {
  TEXT,
  JSON,
  JSONL,
  RAW;

  public boolean isJson() {
    return this == JSON || this == JSONL;
  }
}
