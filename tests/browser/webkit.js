// WebKitGTK through its own WebDriver, on a virtual screen. Playwright and Puppeteer cannot drive Debian's build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { eventually } from "./support.js";

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A page with the `goto` and `evaluate` of the other browsers' pages. It is closed after the test. */
export async function openWebKit() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1200x24", "-nolisten", "tcp"]);
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${String(display).trim()}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  let session = "";
  const ask = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message);
    return value;
  };
  onTestFinished(async () => {
    if (session) await ask("DELETE", "").catch(() => undefined);
    driver.kill();
    screen.kill();
  });
  await eventually(() => ask("GET", "/status")).toMatchObject({ ready: true });
  session = `/session/${(await ask("POST", "/session", { capabilities: {} })).sessionId}`;
  await ask("POST", "/window/rect", { width: 1366, height: 1150 });
  return {
    goto: (url) => ask("POST", "/url", { url }),
    evaluate: (work, ...args) => ask("POST", "/execute/sync", { script: `return (${work})(...arguments)`, args }),
  };
}
