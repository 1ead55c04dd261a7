// Starts Swagger UI. Its requests carry the browser's own sign-in, and with it the token that lets a cookie write.
(async () => {
  const node = document.getElementById('explorer');
  const api = node.dataset.api;
  const headers = { 'X-Requested-With': 'XMLHttpRequest' };
  const { csrfToken } = await (await fetch(`${api}/`, { headers })).json();
  if (csrfToken) {
    headers['X-CSRF-TOKEN'] = csrfToken;
  }
  document.documentElement.classList.toggle('dark-mode', matchMedia('(prefers-color-scheme: dark)').matches);
  SwaggerUIBundle({
    domNode: node,
    url: `${api}/openapi.json`,
    validatorUrl: null,
    deepLinking: true,
    docExpansion: 'list',
    defaultModelsExpandDepth: 0,
    // The command that it shows is for use elsewhere, and must not carry this session's token.
    showMutatedRequest: false,
    requestInterceptor: (request) => ({ ...request, headers: { ...request.headers, ...headers } }),
  });
})();
