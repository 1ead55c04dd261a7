// What a list needs in the browser: its figures, its place, and the keys of a cell that is edited in place.
window.inlayList = (() => {
  addEventListener('inlay-settled', ({ target }) => {
    if (!target.matches('.carrier')) return;
    const figures = new Map([...target.querySelectorAll('[data-for]')].map((it) => [it.dataset.for, it.textContent]));
    for (const slot of target.closest('.list-panel').querySelectorAll('[data-slot]')) {
      slot.textContent = figures.get(slot.dataset.slot) ?? '';
      slot.parentElement.toggleAttribute('data-zero', slot.textContent === '0');
    }
    // A total is often wider than any of its rows.
    const grid = target.closest('.list-panel').querySelector('vaadin-grid:has(.total)');
    if (grid && [...grid.querySelectorAll('.total')].some((total) => total.scrollWidth > total.clientWidth)) {
      grid.recalculateColumnWidths();
    }
  });

  // The grid answers the space bar with a click on the cell's content, which should reach a box within it.
  addEventListener('click', ({ target }) => {
    if (target.matches?.('.editable')) target.querySelector('vaadin-checkbox input')?.click();
  });

  const editing = (event) => event.target.closest?.('.editable:has(.editor:not(vaadin-checkbox))');

  // The editor has the key first, as a date is only read on Enter. The grid must not have it at all.
  addEventListener('keydown', (event) => {
    const cell = editing(event);
    const closesOverlay = cell?.querySelector('[opened]');
    if (!cell || event.key === 'Tab') return;
    cell.addEventListener('keydown', (same) => same.stopPropagation(), { once: true });
    const kind = { Enter: 'inlay-commit', Escape: 'inlay-cancel' }[event.key];
    if (!kind || closesOverlay || event.isComposing || (event.shiftKey && event.target.localName === 'textarea')) return;
    if (event.key === 'Escape') event.stopPropagation();
    if (event.target.localName === 'textarea') event.preventDefault();
    setTimeout(() => cell.dispatchEvent(new Event(kind)));
  }, true);

  // Turning to another window is not leaving: half a value must not be saved.
  addEventListener('focusout', (event) => {
    const cell = editing(event);
    if (!cell) return;
    setTimeout(() => {
      const stays = !document.hasFocus() || cell.contains(document.activeElement) || cell.querySelector('[opened]');
      if (!stays) cell.dispatchEvent(new Event('inlay-leave'));
    });
  });

  return {
    /** Gives the focus to the grid's own cell, from which the arrow keys go on. */
    focusCell(content) {
      content.closest('vaadin-grid-cell-content')?.assignedSlot?.parentElement.focus();
    },

    keepPlace(grid, top) {
      grid.addEventListener('click', (event) => {
        const detail = { top: grid._firstVisibleIndex, row: grid.getEventContext(event).item?.key ?? '' };
        grid.dispatchEvent(new CustomEvent('inlay-place', { detail }));
      }, true);
      // The rows of an unfolded tree arrive a moment after the grid.
      let frames = 120;
      const scroll = () => {
        if (grid._flatSize > top && grid.clientHeight) grid._scrollToFlatIndex(top);
        else if (frames-- > 0) requestAnimationFrame(scroll);
      };
      if (top > 0) requestAnimationFrame(scroll);
    },
  };
})();
