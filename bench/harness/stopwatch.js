// Runs in every page. It notes when each of some conditions first holds in a drawn frame, also across a page load.
window.stopwatch = (() => {
  const now = () => performance.timeOrigin + performance.now();
  const load = () => JSON.parse(sessionStorage.stopwatch ?? 'null');

  const watch = () => {
    const [name, condition] = load()?.pending[0] ?? [];
    if (!name) return;
    if (!(0, eval)(condition)) return requestAnimationFrame(watch);
    // A timer that is set in an animation frame fires once that frame is drawn.
    setTimeout(() => {
      const state = load();
      state.times[name] = now() - state.start;
      state.pending.shift();
      sessionStorage.stopwatch = JSON.stringify(state);
      watch();
    });
  };
  if (location.protocol === 'http:') requestAnimationFrame(watch);

  return {
    start(pending) {
      sessionStorage.stopwatch = JSON.stringify({ pending, start: now(), times: {} });
      requestAnimationFrame(watch);
    },
    times: () => (load().pending.length ? null : load().times),
  };
})();
window.all = (selector, within = document) => [...within.querySelectorAll(selector)];
window.one = (selector, within = document) => within.querySelector(selector);
