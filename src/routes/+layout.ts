export const prerender = true;

// Every page is then a folder's index.html, which any static host can serve.
export const trailingSlash = 'always';
