// Ctrl+S, and typing ahead. The server answers a form's button by drawing inputs anew, so keys that are pressed before the
// answer would go to an input that is about to vanish. They are held, and pressed again once the focus is where it belongs.
(() => {
  const root = document.documentElement;
  const INPUTS = 'input:not([type=file]), textarea';
  const MOVES = { ArrowLeft: ['backward', 'character'], ArrowRight: ['forward', 'character'], Home: ['backward', 'lineboundary'], End: ['forward', 'lineboundary'] };
  const NAMED = ['Tab', 'Enter', 'Backspace', 'Delete', 'ArrowUp', 'ArrowDown', ...Object.keys(MOVES)];

  const dialogs = () => [...document.querySelectorAll(':is(vaadin-dialog, vaadin-confirm-dialog)[opened], dialog[open]')];
  const frontForm = () => {
    const dialog = dialogs().at(-1);
    return dialog ? inlay.formOf(dialog) === dialog && dialog : document.querySelector('.record-form');
  };
  const isText = (element) => element.matches('input:not([type=checkbox], [type=radio], [type=file]), textarea');

  // In a table, what has no column stands in a row of its own below.
  const ROW = '[data-row], tr.below';
  const depth = (element) => (element ? 1 + depth(element.parentElement.closest(ROW)) : 0);
  const allAt = (level, scope, selector) => [...scope.querySelectorAll(selector)].filter((it) => depth(it) === level);

  /** A save takes rows out and sorts the rest, so a row is found by its key, or among those that have just got one. */
  const rowFinder = (row) => {
    const level = depth(row);
    const before = [...row.parentElement.querySelectorAll(':scope > [data-row]')];
    const keys = before.map((it) => it.dataset.key);
    const added = before.filter((it) => it.matches(':not([data-key], .removed)'));
    return (scope) => {
      const rows = allAt(level, scope, '[data-row]');
      if ('key' in row.dataset) return rows.find((it) => it.dataset.key === row.dataset.key);
      const saved = rows.filter((it) => 'key' in it.dataset && !keys.includes(it.dataset.key));
      if (saved.length) return saved.length === added.length ? saved[added.indexOf(row)] : undefined;
      return rows.find((it) => it.dataset.row === row.dataset.row && !('key' in it.dataset));
    };
  };

  /** Returns a function that finds a part of a form within the part around it, once both are drawn anew. */
  const finder = (part) => {
    if (part.matches('[data-row]')) return rowFinder(part);
    if (part.matches('tr.below')) {
      const above = rowFinder(part.previousElementSibling);
      return (scope) => above(scope)?.nextElementSibling;
    }
    const name = ['field', 'inline'].find((it) => part.dataset[it]);
    const level = depth(part);
    return name && ((scope) => allAt(level, scope, `[data-${name}="${CSS.escape(part.dataset[name])}"]`)[0]);
  };

  /** Returns a function that goes back to an input and its caret, or to the input that has taken its place. */
  const placeOf = (input) => {
    const field = input.closest('[data-field]');
    if (!field) return undefined;
    const path = [];
    for (let part = field; !part.matches('.record-body'); part = part.parentElement) path.unshift(finder(part));
    const own = inlay.formOf(input);
    const index = [...field.querySelectorAll(INPUTS)].indexOf(input);
    const { selectionStart, selectionEnd } = input;
    return () => {
      const form = frontForm();
      if (!form || (form !== own && own.matches('.add-dialog'))) return;
      const same = path.filter(Boolean).reduce((scope, find) => scope && find(scope), form);
      const target = same?.querySelectorAll(INPUTS)[index];
      target?.focus();
      if (target && isText(target)) target.setSelectionRange(selectionStart, selectionEnd);
    };
  };

  const tab = (backwards) => {
    const stops = [...(frontForm() || document).querySelectorAll('input, textarea, button, a[href]:not(.open-record), [tabindex]')]
      .filter((element) => element.tabIndex >= 0 && !element.disabled && element.checkVisibility())
      .flatMap((element) => (element.localName === 'input' ? [...element.parentElement.querySelectorAll(':scope > .open-record'), element] : element));
    const at = stops.indexOf(document.activeElement);
    const next = at < 0 ? undefined : stops[at + (backwards ? -1 : 1)];
    next?.focus();
    if (next?.localName === 'input') next.select();
  };

  /** What the browser would have done, had the key been a real one. */
  const act = (target, { key, shiftKey }) => {
    if (key === 'Tab') {
      tab(shiftKey);
    } else if (!isText(target)) {
      if (target.matches({ ' ': 'input, button', Enter: 'a, button' }[key] ?? ':not(*)')) target.click();
    } else if (key in MOVES) {
      getSelection().modify(shiftKey ? 'extend' : 'move', ...MOVES[key]);
    } else if (key === 'Backspace' || key === 'Delete') {
      document.execCommand(key === 'Delete' ? 'forwardDelete' : 'delete');
    } else if (key.length === 1 || (key === 'Enter' && target.localName === 'textarea')) {
      document.execCommand('insertText', false, key === 'Enter' ? '\n' : key);
    }
  };

  const press = ({ key, code, keyCode, shiftKey }) => {
    const init = { key, code, keyCode, shiftKey, bubbles: true, cancelable: true, composed: true };
    const target = document.activeElement;
    if (target.dispatchEvent(new KeyboardEvent('keydown', init))) act(target, init);
    document.activeElement.dispatchEvent(new KeyboardEvent('keyup', init));
  };

  const paste = (text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true, composed: true });
    if (document.activeElement.dispatchEvent(event)) document.execCommand('insertText', false, text);
  };

  // Over several frames, as an answer moves the focus in the frame after it.
  const answered = async () => {
    for (let calm = 0; calm < 3; calm = inlay.isBusy() || document.querySelector('.add-dialog[closing]') ? 0 : calm + 1) {
      await new Promise(requestAnimationFrame);
    }
  };

  const steps = [];
  let redraw;
  const isHolding = () => 'holdingKeys' in root.dataset;

  const run = async () => {
    if (isHolding()) return;
    root.dataset.holdingKeys = '';
    const known = dialogs();
    try {
      while (redraw || steps.length) {
        if (redraw) {
          const { place } = redraw;
          redraw = undefined;
          await answered();
          // No key must answer a question that the user has not seen.
          if (!frontForm() || dialogs().some((dialog) => !known.includes(dialog))) return;
          if (steps.length || !document.activeElement.closest('.record-body')) place?.();
        } else {
          steps.shift()();
          await new Promise((resolve) => setTimeout(resolve));
        }
      }
    } finally {
      steps.length = 0;
      redraw = undefined;
      delete root.dataset.holdingKeys;
    }
  };

  const later = (event, ...more) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    steps.push(...more);
    run();
  };

  /** Holds keys until the server has answered what is about to be sent. */
  inlay.holdKeys = (place) => {
    redraw = { place };
    run();
  };

  // A date or a partly typed choice is reported when its field is left.
  const report = () => {
    const input = document.activeElement;
    input.blur();
    input.focus();
  };
  const save = () => frontForm() && inlay.partOf(frontForm(), '[aria-keyshortcuts~="Control+S"]')?.click();

  addEventListener('keydown', (event) => {
    if (!event.isTrusted || event.isComposing || !event.key) return;
    // AltGr counts as Ctrl and Alt together.
    const command = event.metaKey || (event.ctrlKey && !event.altKey);
    const letter = command && !event.shiftKey && event.key.toLowerCase();
    if (letter === 's' && document.querySelector('.saves')) {
      later(event, ...(event.repeat ? [] : [report, save]));
    } else if (isHolding() && letter === 'a') {
      later(event, () => document.activeElement.select?.());
    } else if (isHolding() && !command && (event.key.length === 1 || (!event.altKey && NAMED.includes(event.key)))) {
      later(event, () => press(event));
    }
  }, true);

  addEventListener('paste', (event) => {
    if (!event.isTrusted || !isHolding()) return;
    const text = event.clipboardData.getData('text/plain');
    later(event, () => paste(text));
  }, true);

  for (const type of ['click', 'inlay-move']) {
    addEventListener(type, ({ target, isTrusted }) => {
      if (!target.closest?.('.record-form, .add-dialog') || target.closest('vaadin-upload')) return;
      if (target.closest('vaadin-button') || type !== 'click') {
        inlay.holdKeys(target.closest('.saves') ? placeOf(document.activeElement) : undefined);
      } else if (isTrusted && isHolding() && target.matches(INPUTS)) {
        steps.push(placeOf(target) ?? (() => {}));
      }
    }, true);
  }
})();
