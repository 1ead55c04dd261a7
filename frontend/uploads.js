// Shows how far each upload of a form is, and lets a save wait for them.
(() => {
  const running = new Map();
  const waiting = new Map();
  const isUploading = (form) => [...running.values()].includes(form);

  const tell = (form) => {
    form.classList.toggle('waiting', waiting.has(form));
    inlay.partOf(form, 'inlay-draft')?.dispatchEvent(new CustomEvent('inlay-uploading', { detail: isUploading(form) }));
  };

  // It follows the request and not the input, which a redraw may replace.
  addEventListener('upload-request', ({ target: upload, detail: { file, xhr } }) => {
    const form = inlay.formOf(upload);
    const state = upload.parentElement.querySelector('.upload-state');
    if (!form || !state) return;
    const bar = state.querySelector('progress');
    bar.removeAttribute('value');
    xhr.upload.addEventListener('progress', ({ loaded, total }) => (bar.value = total ? loaded / total : 1));
    state.querySelector('button').onclick = () => upload.dispatchEvent(new CustomEvent('file-abort', { detail: { file } }));
    state.classList.add('running');
    running.set(xhr, form);
    tell(form);

    xhr.addEventListener('loadend', () => {
      state.classList.remove('running');
      running.delete(xhr);
      const button = waiting.get(form);
      const arrived = xhr.status === 200;
      if (!arrived || !isUploading(form)) waiting.delete(form);
      tell(form);
      if (!arrived && !file.abort && !upload.isConnected) inlay.partOf(form, 'inlay-draft')?.dispatchEvent(new Event('inlay-upload-lost'));
      if (arrived && !waiting.has(form)) button?.click();
    });
  }, true);

  addEventListener('click', (event) => {
    const button = event.target.closest?.('.saves, .record-head .actions vaadin-button');
    const form = button && inlay.formOf(button);
    if (!form || !isUploading(form)) return;
    event.stopImmediatePropagation();
    waiting.set(form, button);
    tell(form);
  }, true);

  addEventListener('beforeunload', (event) => {
    if (running.size && !inlay.sessionEnded) event.preventDefault();
  });
})();
