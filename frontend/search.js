// The search across all entities. The focus stays in its box, and the arrow keys move a mark among the results.
(() => {
  const PAUSE = 180;
  const ACTIVE = 'search-active';

  const find = (selector) => document.querySelector(`#search ${selector}`);
  const all = (selector) => [...document.querySelectorAll(`#search ${selector}`)];
  const options = () => all('.group:not([aria-busy]) [role=option]:not([hidden])');
  const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

  let timer;
  // The result that the user went to, which keeps the mark while others arrive above it.
  let chosen;
  let enterPending = false;

  const mark = (option) => {
    const before = document.getElementById(ACTIVE);
    before?.removeAttribute('id');
    before?.removeAttribute('aria-selected');
    find('input').removeAttribute('aria-activedescendant');
    if (!option) return;
    Object.assign(option, { id: ACTIVE, ariaSelected: 'true' });
    find('input').setAttribute('aria-activedescendant', ACTIVE);
  };

  const refresh = () => {
    const busy = Boolean(find('[aria-busy]'));
    const fresh = options();
    const active = fresh.includes(chosen) ? chosen : fresh[0];
    mark(active);
    const status = find('[role=status]');
    status.textContent = status.dataset[busy ? 'busy' : active ? 'some' : 'none'];
    if (enterPending && (active || !busy)) {
      enterPending = false;
      active?.click();
    }
  };

  const search = () => {
    const text = find('input').value.trim();
    const words = folded(text).split(/\s+/);
    all('.screens a').forEach((screen) => {
      screen.hidden = !words.every((word) => folded(screen.textContent).includes(word));
    });
    chosen = undefined;
    enterPending = false;
    clearTimeout(timer);
    all('inlay-part').forEach((part) => (text ? part.outdate() : part.say('')));
    if (text) {
      const query = new URLSearchParams({ q: text });
      timer = setTimeout(() => all('inlay-part').forEach((part) => part.load(`${part.dataset.url}?${query}`)), PAUSE);
    }
    find('.results').scrollTop = 0;
    refresh();
  };

  const open = () => {
    const dialog = document.getElementById('search');
    // Behind one of Vaadin's dialogs the server would ignore where a result leads.
    if (!dialog || document.querySelector(':is(vaadin-dialog, vaadin-confirm-dialog)[opened]')) return;
    if (!dialog.open) {
      find('input').value = '';
      dialog.showModal();
      search();
    }
    find('input').select();
  };

  const step = (by) => {
    const fresh = options();
    chosen = fresh.at((fresh.findIndex((option) => option.id === ACTIVE) + by) % fresh.length);
    refresh();
    chosen?.scrollIntoView({ block: 'nearest' });
  };

  // What is typed quickly and entered at once leads to its own first result, not to one of the text before.
  const enter = () => {
    enterPending = true;
    refresh();
  };

  const KEYS = { ArrowDown: () => step(1), ArrowUp: () => step(-1), Enter: enter };

  addEventListener('keydown', (event) => {
    const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey && event.key?.toLowerCase() === 'k';
    const action = shortcut ? open : event.target.matches?.('#search input') && !event.isComposing && KEYS[event.key];
    // The dialog is modal, which the screen's own shortcuts and the drawer's focus trap cannot tell.
    if (event.target.closest?.('#search')) event.stopPropagation();
    if (!action) return;
    event.preventDefault();
    action();
  }, true);
  addEventListener('input', ({ target }) => target.matches('#search input') && search());
  addEventListener('inlay-settled', ({ target }) => target.closest('#search[open]') && refresh());
  addEventListener('pointermove', ({ target }) => {
    const option = target.closest?.('#search [role=option]');
    if (!option || option === chosen) return;
    chosen = option;
    refresh();
  });
  // Before the router sees the click, so that a form which asks about unsaved work is not behind this dialog.
  addEventListener('click', ({ target, ctrlKey, metaKey }) => {
    if (target.closest('.opens-search')) open();
    else if (target.matches('#search, #search .close') || (target.closest('#search a') && !ctrlKey && !metaKey)) {
      target.closest('#search').close();
    }
  }, true);
  addEventListener('popstate', () => document.getElementById('search')?.close());
})();
