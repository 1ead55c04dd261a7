// The little that the screens need in the browser beyond Vaadin itself.
window.inlay = (() => {
  const SCHEME = 'inlay-scheme';
  const root = document.documentElement;
  root.style.colorScheme = localStorage.getItem(SCHEME) ?? '';

  // The server learns of typing only after a pause, which is too late for a tab that is being closed.
  addEventListener('input', (event) => {
    if (event.target.closest('[data-field]')) event.target.closest('.record-form')?.setAttribute('data-unsaved', '');
  });
  addEventListener('beforeunload', (event) => {
    if (document.querySelector('[data-unsaved]')) event.preventDefault();
  });

  // Where the user was in a form, noted before the server redraws it.
  let place = {};
  addEventListener('scroll', (event) => {
    if (event.target.matches?.('.record-scroll')) place.top = event.target.scrollTop;
  }, true);
  addEventListener('focusin', (event) => {
    const steps = [];
    for (let element = event.target; element; element = element.parentElement) {
      for (const name of ['field', 'row', 'inline']) {
        if (element.dataset?.[name]) steps.unshift(`[data-${name}="${CSS.escape(element.dataset[name])}"]`);
      }
    }
    place.field = steps.join(' ');
  });

  // One count at a time, so that a home page with many large tables does not take every connection.
  let counting = Promise.resolve();

  return {
    toggleScheme() {
      const dark = (root.style.colorScheme || (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : '')) === 'dark';
      root.style.colorScheme = dark ? 'light' : 'dark';
      localStorage.setItem(SCHEME, root.style.colorScheme);
    },

    count(element, url) {
      element.wanted = url;
      element.textContent = '';
      counting = counting.then(async () => {
        if (!element.isConnected || element.wanted !== url) return;
        const headers = { 'Inlay-Zone': Intl.DateTimeFormat().resolvedOptions().timeZone };
        const response = await fetch(url, { headers, redirect: 'error' });
        const text = await response.text();
        if (response.ok && element.wanted === url) element.textContent = text;
      }).catch(() => {}); // A list does without its count.
    },

    counted(element, text) {
      element.wanted = null;
      element.textContent = text;
    },

    /** Focuses the first match of the first selector that has one. */
    focus(within, selectors) {
      requestAnimationFrame(() => {
        const target = selectors.split(',').map((selector) => within.querySelector(selector)).find(Boolean);
        if (!target) return;
        if (!target.localName.startsWith('vaadin-')) target.tabIndex = -1;
        target.focus({ preventScroll: true });
        target.scrollIntoView({ block: 'nearest' });
      });
    },

    keepPlace(form) {
      const { top, field } = place;
      requestAnimationFrame(() => {
        form.querySelector('.record-scroll').scrollTop = top ?? 0;
        if (field) form.querySelector(field)?.focus({ preventScroll: true });
      });
    },

    signOut() {
      document.querySelector('[data-unsaved]')?.removeAttribute('data-unsaved');
      document.getElementById('sign-out').submit();
    },
  };
})();
