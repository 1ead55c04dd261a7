// What the page does when it has lost the server, or its session there.
(() => {
  const LOST_AT = 'inlay-lost-at';
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };

  // Loading the page again leads through the sign-in, if need be, and back.
  const ended = () => {
    inlay.sessionEnded = true;
    inlay.forgetUnsaved();
    sessionStorage.setItem(LOST_AT, location.href);
    const typing = inlay.unkeptTyping();
    if (typing.length) {
      offerToCopy(typing);
    } else {
      location.reload();
    }
  };

  const offerToCopy = (typing) => {
    const { heading, explanation, inNewTab, here } = inlay.sessionTexts;
    const dialog = make('dialog', { className: 'session-ended', ariaLabel: heading },
      make('h2', {}, heading),
      make('p', {}, explanation),
      make('dl', { tabIndex: 0 }, ...typing.flatMap(({ label, text }) => [make('dt', {}, label), make('dd', {}, text || '–')])),
      make('div', { className: 'actions' },
        make('button', { className: 'button', onclick: () => location.reload() }, here),
        make('button', { className: 'button primary', onclick: () => open(location.href) }, inNewTab)));
    // On Escape, Vaadin would reload the page and the browser would close the dialog.
    addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      event.stopImmediatePropagation();
    }, true);
    document.body.append(dialog);
    dialog.showModal();
  };

  addEventListener('DOMContentLoaded', () => {
    if (sessionStorage.getItem(LOST_AT)) document.querySelector('.login .message.ended')?.removeAttribute('hidden');

    // Vaadin has no event for it, only this message, whose caption the server has set.
    new MutationObserver(() => {
      const message = document.querySelector('body > .v-system-error');
      if (message?.firstElementChild?.textContent !== 'inlay-session-ended') return;
      message.remove();
      ended();
    }).observe(document.body, { childList: true });
  });

  /** Has the frame say what happened. The sign-in remembers one page for all tabs, and not for ever. */
  inlay.returned = (shell) => {
    const lostAt = sessionStorage.getItem(LOST_AT);
    if (!lostAt) return;
    if (lostAt !== location.href && /\/login(\?|$)/.test(document.referrer)) {
      location.replace(lostAt);
      return;
    }
    sessionStorage.removeItem(LOST_AT);
    if (lostAt === location.href) shell.dispatchEvent(new Event('inlay-returned'));
  };

  // When a repeated request gets through, Vaadin stays "reconnecting" until it has sent another.
  setInterval(() => {
    if (window.Vaadin?.connectionState?.state === 'reconnecting' && !inlay.isBusy() && !inlay.sessionEnded) inlay.probe();
  }, 1000);

  // Without a server the router would put an error page in the place of the form.
  addEventListener('click', (event) => {
    if (!window.Vaadin?.connectionState?.offline || !event.target.closest?.('a[href]:not([target]), vaadin-side-nav-item')) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }, true);
})();
