// Waiting and repeating, for as long as a view's AbortSignal allows.

/** Resolves after the delay, or as soon as the signal aborts. */
export function sleep(millis, signal) {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : millis);
    signal.addEventListener('abort', wake);
  });
}

/** Runs a task now, and again after each pause while the tab is in view. A slow task earns a longer pause. */
export async function repeat(task, millis, signal) {
  for (let first = true; !signal.aborted; first = false) {
    const start = performance.now();
    if (first || !document.hidden) {
      await task();
    }
    await sleep(Math.max(millis, 3 * (performance.now() - start)), signal);
  }
}
