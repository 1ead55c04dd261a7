// Tells a form when the user pauses or leaves a field, and takes the values that the server fills in.
(() => {
  const PAUSE = 300;
  const EDITOR = '.record-body .editor';

  // A long text and a password change nothing that is worth seeing half-way.
  let timer;
  addEventListener('input', ({ target, isTrusted }) => {
    const form = target.closest('vaadin-text-field')?.closest('.record-body');
    if (!form || !isTrusted) return;
    clearTimeout(timer);
    timer = setTimeout(() => form.isConnected && form.dispatchEvent(new Event('inlay-pause')), PAUSE);
  });

  const typedIn = new WeakSet();
  addEventListener('input', ({ target }) => {
    const editor = target.closest?.(EDITOR);
    if (editor) typedIn.add(editor);
  }, true);

  // A message that appeared between press and release would move the button from under the pointer.
  let pressed = false;
  let waiting;
  const leave = (editor) => {
    if (!editor.isConnected || editor.contains(document.activeElement)) return;
    // Only passing through a field is no news, unless it lacks a value.
    const lacking = editor.required && !editor.querySelector('input, textarea')?.value;
    if (!typedIn.delete(editor) && !lacking) return;
    clearTimeout(timer);
    editor.dispatchEvent(new Event('inlay-leave'));
  };
  addEventListener('pointerdown', () => (pressed = true), true);
  for (const type of ['pointerup', 'pointercancel']) {
    addEventListener(type, () => {
      pressed = false;
      if (waiting) setTimeout(leave, 0, waiting);
      waiting = undefined;
    }, true);
  }
  addEventListener('focusout', ({ target }) => {
    const editor = target.closest?.(EDITOR);
    if (editor && pressed) waiting = editor;
    else if (editor) setTimeout(leave, 0, editor);
  }, true);

  const placeOf = (element) => {
    const steps = [];
    for (let at = element; at; at = at.parentElement) steps.push(at.dataset.field, at.dataset.row, at.dataset.inline);
    return steps.filter(Boolean).join('/');
  };
  let focused;
  addEventListener('focusin', ({ target }) => {
    const editor = target.closest?.(EDITOR);
    focused = editor && { editor, place: placeOf(editor) };
  });

  addEventListener('input', ({ target, isTrusted }) => {
    if (isTrusted && focused) focused.typed = target.value;
  }, true);
  const filled = new WeakMap();

  Object.assign(window.inlay, {
    /** Keys that the server has not heard of yet win. One who has just tabbed into the box can still overtype it. */
    async type(box, before, text) {
      // A box that came with the same response has no input yet.
      await box.updateComplete;
      const input = box.inputElement;
      if (input.value !== before && input.value !== filled.get(box)) return;
      input.value = text;
      filled.set(box, input.value);
      input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      if (box.contains(document.activeElement)) input.select();
    },

    /** Vaadin's scroller can take the focus, which a list of tabs allows to its tabs alone. */
    async plainTabs(bar) {
      await bar.updateComplete;
      bar.shadowRoot.querySelector('[part=tabs]').removeAttribute('tabindex');
    },

    /** A form gives the focus to an editor as a whole, which Vaadin's group of radio buttons does not take. */
    focusableRadios(group) {
      group.focus = (options) => (group.querySelector('input:checked') ?? group.querySelector('input'))?.focus(options);
    },

    /** For an editor that has replaced the one in which the user was, and may have begun to type. */
    regainFocus(editor) {
      const lost = focused && !focused.editor.isConnected && document.activeElement === document.body;
      if (!lost || focused.place !== placeOf(editor)) return;
      const { typed } = focused;
      requestAnimationFrame(() => {
        editor.focus();
        if (typed === undefined || !editor.inputElement) return;
        editor.inputElement.value = typed;
        editor.inputElement.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      });
    },
  });
})();
