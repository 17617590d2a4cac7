/**
 * Scripts come from the site alone. CodeMirror writes its styles into the page, so those may be inline. A fetch may go
 * anywhere, for the sake of ?url=; the page makes none to another site by itself.
 * @param {string} site How the policy names the site.
 * @returns {string}
 */
export function contentSecurityPolicy(site = "'self'") {
  return [
    "default-src 'none'",
    `script-src ${site} 'wasm-unsafe-eval'`,
    `worker-src ${site} blob:`,
    `style-src ${site} 'unsafe-inline'`,
    `img-src ${site} data:`,
    `connect-src ${site} https: http:`,
    `frame-src ${site}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
