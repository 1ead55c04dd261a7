// Where the focus goes in the frame around the screens.
(() => {
  const focusHeading = () => {
    const target = document.querySelector('#main h1') ?? document.querySelector('#main');
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
  };

  // Followed as a link, its fragment would be resolved against the home page.
  addEventListener('click', (event) => {
    if (!event.target.matches?.('a.skip')) return;
    event.preventDefault();
    focusHeading();
  });

  let loaded = false;

  /** No page is loaded, so nothing else tells a screen reader of the new screen. A screen that takes the focus keeps it. */
  inlay.arrived = () => {
    if (loaded) {
      requestAnimationFrame(() => {
        const focused = document.activeElement;
        if (focused === document.body || focused.closest('[slot~=drawer], [slot~=navbar]')) focusHeading();
      });
    }
    loaded = true;
  };
})();
