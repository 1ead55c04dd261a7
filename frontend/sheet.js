// The table of an inline as a spreadsheet: moving between its cells, pasting into them, and cards where it does not fit.
(() => {
  const PHONE = 480;
  const WIDEST = 400;
  const INPUTS = 'input:not([type=file], [disabled]), textarea';

  const cellOf = (element) => [element.closest?.('td')].find((cell) => cell?.dataset.column);
  const inputsIn = (cell) => [...(cell?.querySelectorAll(INPUTS) ?? [])].filter((input) => input.checkVisibility());
  const cellsOf = (inline) => [...inline.querySelectorAll(':scope > .table > table > tbody > tr > [data-column]')];
  const control = (inline, selector) => [...inline.querySelectorAll(`:scope > .inline-foot ${selector}:not([disabled])`)];
  const tell = (inline, type, detail) => {
    inlay.holdKeys();
    inline.dispatchEvent(new CustomEvent(type, { detail }));
  };

  // The input whose text was selected by arriving there. Left and Right pass through it until its caret is placed.
  let passing;
  const arrive = (input) => {
    input.focus({ preventScroll: true });
    input.closest('td').scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (input.localName === 'input') input.select();
    passing = input;
  };

  /** Whether a key has nothing left to do in the text, in a direction. One that is held down stops at the edge. */
  const leavesText = ({ target: input, repeat }, step) => {
    const { selectionStart: start, selectionEnd: end, value } = input;
    if (start === null || (input === passing && end - start === value.length)) return true;
    return !repeat && start === end && start === (step < 0 ? 0 : value.length);
  };

  /** Past the table's edge: to the next page, or to a new row. */
  const moveBeyond = (inline, step, column, adds) => {
    if (control(inline, step < 0 ? '.pager .previous' : '.pager .next').length) {
      // A date is reported when its field is left.
      document.activeElement.blur();
      tell(inline, 'inlay-turn', { step, column });
    } else if (adds) {
      const ways = control(inline, ':is(.link-row, .add-row)');
      ways[0]?.focus();
      if (ways.length === 1 && ways[0].matches('.add-row')) ways[0].click();
    }
  };

  const move = (event, cell) => {
    const { target: input, key, shiftKey } = event;
    const inline = cell.closest('.inline');
    const cells = cellsOf(inline);
    const step = key === 'ArrowUp' || key === 'ArrowLeft' || shiftKey ? -1 : 1;
    const multiline = input.localName === 'textarea';
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      if (multiline && !leavesText(event, step)) return false;
      const column = cells.filter((other) => other.dataset.column === cell.dataset.column && inputsIn(other).length);
      const inputs = inputsIn(column[column.indexOf(cell) + step]);
      if (inputs.length) arrive(inputs[inputsIn(cell).indexOf(input)] ?? inputs[0]);
      else if (!event.repeat) moveBeyond(inline, step, cell.dataset.column, false);
      return true;
    }
    const all = (key === 'Enter' ? cells : cells.filter((other) => other.parentElement === cell.parentElement)).flatMap(inputsIn);
    const next = all[all.indexOf(input) + step];
    if (key === 'Enter') {
      if (multiline && !event.ctrlKey && !event.metaKey) return false;
      if (next) arrive(next);
      else if (!event.repeat) moveBeyond(inline, step, cellOf(all.at(step < 0 ? -1 : 0)).dataset.column, step > 0);
      return true;
    }
    // In a multi-select, Left goes to the chips.
    if (!next || !leavesText(event, step) || (step < 0 && input.parentElement.selectedItems?.length)) return false;
    arrive(next);
    return true;
  };

  // The inline into which the last thing done was a paste, which Ctrl+Z then takes back.
  let pastedInto;
  // A paste that is refused leaves the button of the one before it, which must not answer to that key.
  let earlierUndo;
  const undoIn = (inline) => inline.querySelector(':scope > .paste-bar .undo-paste');
  addEventListener('input', (event) => event.isTrusted && (pastedInto = undefined), true);
  addEventListener('pointerdown', () => (passing = undefined), true);

  addEventListener('keydown', (event) => {
    const { target, key } = event;
    const command = event.ctrlKey || event.metaKey;
    const undo = command && key === 'z' && pastedInto?.contains(target) && undoIn(pastedInto);
    const cell = target.matches?.(INPUTS) && !event.isComposing && !event.altKey && cellOf(target);
    // A picker or a calendar that is open has the keys to itself.
    const free = cell && !cell.querySelector('[opened]');
    if (undo && undo !== earlierUndo) {
      undo.click();
    } else if (free && key === 'F2' && target.selectionStart !== null) {
      target.setSelectionRange(target.value.length, target.value.length);
    } else if (!free || !(key === 'Enter' || (key.startsWith('Arrow') && !command && !event.shiftKey)) || !move(event, cell)) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }, true);

  /** One value is the browser's own to paste. In a text area that goes for several lines too, unless a spreadsheet has quoted them. */
  const isCells = (text, target) => {
    const content = text.replace(/\r?\n$/, '');
    if (content.includes('\t') || !target.matches('input:not([type=checkbox]), textarea')) return content !== '';
    return target.localName === 'textarea' ? /^"[^\n]*\n.*"$/s.test(content) : /[\r\n]/.test(content);
  };

  addEventListener('paste', (event) => {
    const target = document.activeElement;
    const cell = cellOf(target);
    const inline = (cell || target.matches('.add-row')) && target.closest('.inline');
    const text = event.clipboardData.getData('text/plain');
    if (!inline?.dataset?.pasteLimit || !isCells(text, target)) return;
    event.preventDefault();
    event.stopPropagation();
    pastedInto = inline;
    earlierUndo = undoIn(inline);
    tell(inline, 'inlay-paste', {
      row: Number(cell?.parentElement.dataset.row ?? -1),
      column: cell?.dataset.column ?? '',
      // One character too many is enough to be refused.
      text: text.slice(0, Number(inline.dataset.pasteLimit) + 1),
    });
  }, true);

  const hidden = (input) => (input.localName === 'input' ? input.scrollWidth - input.clientWidth : 0);

  /** An input does not ask for the room that its text needs. Returns whether any has been given more. */
  const widen = (cells) => {
    const widths = new Map();
    for (const input of cells.flatMap(inputsIn).filter(hidden)) {
      // A date with a time has two fields within its editor.
      for (const field of new Set([input.parentElement, input.closest('.editor')])) {
        if (field.offsetWidth < WIDEST) widths.set(field, (widths.get(field) ?? field.offsetWidth) + hidden(input));
      }
    }
    widths.forEach((width, field) => field.style.setProperty('--needed', `${Math.min(width, WIDEST)}px`));
    return widths.size > 0;
  };

  /** Lays the rows out as cards for as long as the columns have no room side by side. */
  inlay.fitTable = (frame) => {
    const table = frame.firstElementChild;
    let width;
    const fit = () => {
      if (!frame.isConnected) return observer.disconnect();
      const cells = cellsOf(frame.parentElement);
      if (frame.clientWidth !== width) {
        width = frame.clientWidth;
        frame.toggleAttribute('data-cards', false);
        frame.toggleAttribute('data-measuring', true);
        // One column's gain is another's loss.
        for (let round = 0; round < 4 && width >= PHONE && widen(cells); round++);
        frame.toggleAttribute('data-measuring', false);
      }
      if (!width || frame.hasAttribute('data-cards') || (width >= PHONE && frame.scrollWidth <= width)) return;
      for (const cell of cells) {
        cell.dataset.label = table.rows[0].cells[cell.cellIndex].textContent;
        cell.classList.remove('wide');
      }
      frame.toggleAttribute('data-cards', true);
      cells.filter((cell) => inputsIn(cell).some(hidden)).forEach((cell) => cell.classList.add('wide'));
    };
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    observer.observe(frame);
    observer.observe(table);
    requestAnimationFrame(fit);
  };
})();
