package dev.blz.library.error;

/** The kinds of failure that scripts can tell apart, each with its exit code. */
public enum ErrorCode {
  FAILED(1),
  USAGE(2),
  INVALID_INPUT(2),
  ALIAS_TAKEN(2),
  OVER_BUDGET(2),
  NEEDS_CONSENT(2),
  NOT_FOUND(3),
  AMBIGUOUS(3),
  EXPIRED(3),
  UNREACHABLE(5),
  LOGIN_REQUIRED(5),
  DAMAGED(7),
  NEWER_FORMAT(7);

  private final int exitCode;

  ErrorCode(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }
}
