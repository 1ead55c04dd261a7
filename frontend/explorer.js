// Starts Swagger UI. Its requests carry the browser's own sign-in, and with it the token that lets a cookie write.
(async () => {
  const node = document.getElementById('explorer');
  const api = node.dataset.api;
  const headers = { 'X-Requested-With': 'XMLHttpRequest' };
  const { csrfToken, resources = {} } = await (await fetch(`${api}/`, { headers })).json();
  if (csrfToken) {
    headers['X-CSRF-TOKEN'] = csrfToken;
  }
  document.documentElement.classList.toggle('dark-mode', matchMedia('(prefers-color-scheme: dark)').matches);
  // Unfolded, the operations of hundreds of entities take the browser many seconds.
  const many = Object.keys(resources).length > 20;
  SwaggerUIBundle({
    domNode: node,
    url: `${api}/openapi.json`,
    validatorUrl: null,
    deepLinking: true,
    docExpansion: many ? 'none' : 'list',
    filter: many,
    defaultModelsExpandDepth: 0,
    // The command that it shows is for use elsewhere, and must not carry this session's token.
    showMutatedRequest: false,
    requestInterceptor: (request) => ({ ...request, headers: { ...request.headers, ...headers } }),
  });
})();
