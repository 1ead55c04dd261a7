// A box that narrows the list after it to the entries with all of its words.
(() => {
  const entries = (input) => [...input.closest('.sieve').nextElementSibling.children];
  const name = (entry) => (entry.querySelector(':scope > a') ?? entry).textContent;

  const sift = (input) => {
    const words = inlay.words(input.value);
    entries(input).forEach((entry) => (entry.hidden = !inlay.hasAll(name(entry), words)));
    const status = input.nextElementSibling;
    status.textContent = entries(input).every((entry) => entry.hidden) ? status.dataset.none : '';
  };

  addEventListener('input', ({ target }) => target.matches('.sieve input') && sift(target));
  addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing || !event.target.matches?.('.sieve input')) return;
    const first = entries(event.target).find((entry) => !entry.hidden);
    (first?.shadowRoot ?? first)?.querySelector('a').click();
  });
})();
