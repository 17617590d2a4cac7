import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll } from "vitest";

/** A course's own server, on a second origin and with no special headers. */
export function useHost() {
  const routes = new Map();
  const server = createServer((request, response) =>
    (routes.get(request.url) ?? ((_, missing) => missing.writeHead(404).end()))(request, response),
  );
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => server.close().closeAllConnections());
  const route = (path, handler) => {
    routes.set(path, handler);
    return `http://localhost:${server.address().port}${path}`;
  };
  const page = (body) =>
    route(`/${routes.size}`, (_, response) =>
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(`<!doctype html>${body}`),
    );
  return { route, page };
}

export function sandboxed(snippet) {
  return snippet.replace("<iframe", '<iframe sandbox="allow-scripts"');
}

/** Greets each frame that is ready, and keeps all messages in `heard`, with the frame's index. */
export const LISTENER = `<script>
  const heard = (window.heard = []);
  addEventListener("message", ({ source, data }) => {
    heard.push({ frame: [...document.querySelectorAll("iframe")].findIndex((frame) => frame.contentWindow === source), ...data });
    if (data.type === "ready") source.postMessage({ piecewise: 1, type: "hello" }, "*");
  });
</script>`;
