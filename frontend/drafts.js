// Has the server keep the typing of a form, and knows what it has not kept yet.
(() => {
  const SOON = 2000;
  const AFTER_FAILURE = 5000;

  // By input: its label and its text, for a user whose session ends before they are kept.
  const unkept = new Map();
  // Leaving a field reports its text once more.
  const kept = new WeakMap();
  const note = ({ target }) => {
    const form = target.closest?.('.record-body');
    const input = target.inputElement ?? target;
    if (!form || !target.closest('[data-field]') || !input.matches('input:not([type=file]), textarea')) return;
    if (target.closest('vaadin-password-field')) return;
    const label = input.ariaLabel || input.labels[0]?.textContent || '';
    const chosen = target.selectedItems?.map((item) => item.label).join(', ');
    const text = input.type === 'checkbox' ? (input.checked ? '☑' : '☐') : chosen ?? input.value;
    unkept.forEach((entry, other) => entry.form.isConnected || unkept.delete(other));
    if (text === kept.get(input)) {
      unkept.delete(input);
    } else {
      unkept.set(input, { form, label, text });
    }
  };
  const PICKERS = 'vaadin-combo-box, vaadin-multi-select-combo-box';
  addEventListener('input', (event) => event.target.closest?.(PICKERS) || note(event));
  addEventListener('change', note);
  inlay.unkeptTyping = () => [...unkept.values()].filter(({ form }) => form.isConnected);

  customElements.define('inlay-draft', class extends HTMLElement {
    #timer;
    #retry;
    #failures = 0;
    #edits = 0;

    keepSoon() {
      this.#edits++;
      clearTimeout(this.#retry);
      if (this.dataset.state === 'kept') this.#show({ state: 'none', text: '' });
      this.#timer ??= setTimeout(() => this.#keep(), SOON);
    }

    keepNow() {
      if (this.#timer || this.dataset.state === 'failed') this.#request();
    }

    /** The timer stays set until the answer is there, so that a slow database gets one request at a time. */
    async #keep() {
      const edits = this.#edits;
      const form = inlay.formOf(this);
      const sent = inlay.isBusy() ? [] : [...unkept].filter(([, entry]) => inlay.formOf(entry.form) === form);
      const answer = form && this.isConnected ? await this.#request() : { state: 'none', text: '' };
      this.#timer = undefined;
      if (answer?.state === 'kept' || answer?.state === 'none') {
        for (const [input, entry] of sent) {
          kept.set(input, entry.text);
          if (unkept.get(input)?.text === entry.text) unkept.delete(input);
        }
      }
      if (answer) this.#show(answer);
      const failed = answer ? answer.state === 'failed' : !Vaadin.connectionState.offline;
      this.#failures = failed ? this.#failures + 1 : 0;
      if (edits !== this.#edits) {
        this.keepSoon();
      } else if (!answer || this.#failures) {
        // Ever later, or the tries of an unattended tab would keep its session alive.
        this.#retry = setTimeout(() => this.keepSoon(), AFTER_FAILURE * 2 ** Math.min(this.#failures, 14));
      }
    }

    async #request() {
      if (Vaadin.connectionState.offline || inlay.sessionEnded) return undefined;
      const url = `${document.body.dataset.drafts}?form=${this.dataset.id}`;
      const answer = await fetch(url, { method: 'POST', keepalive: true, redirect: 'error' })
        .then((response) => (response.ok ? response.json() : undefined))
        .catch(() => undefined);
      if (!answer) inlay.probe();
      return answer;
    }

    #show({ state, text }) {
      if (state === this.dataset.state) return;
      this.role = state === 'kept' || state === 'none' ? null : 'alert';
      this.dataset.state = state;
      this.textContent = text;
    }
  });

  const keepAll = () => document.querySelectorAll('inlay-draft').forEach((draft) => draft.keepNow());
  addEventListener('beforeunload', keepAll);
  // A phone may close a tab in the background, and tells it nothing.
  document.addEventListener('visibilitychange', () => document.hidden && keepAll());
})();
