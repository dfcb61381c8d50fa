/** Calls `show` whenever `load` gives another value than the last, until the signal aborts. */
export async function poll(millis, first, load, show, signal) {
  let last = JSON.stringify(first);
  while (!signal.aborted) {
    await new Promise((resolve) => setTimeout(resolve, millis));
    // The banner reports a stopped server, and the next round may succeed.
    const value = await load().catch(() => null);
    if (value && JSON.stringify(value) !== last) {
      last = JSON.stringify(value);
      show(value);
    }
  }
}
