// ?url= opens a model from a web address.
import { decodeText, InputError, type Scene } from "piecewise";

const MOST_MEBIBYTES = 4;
const PATIENCE_MS = 20_000;

async function readLimited(response: Response, address: string): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    size += chunk.value.length;
    chunks.push(chunk.value);
    if (size <= MOST_MEBIBYTES * 2 ** 20) continue;
    await reader?.cancel();
    throw InputError.of(`${address} is larger than ${MOST_MEBIBYTES} MiB`, "download it, and use Open");
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function download(url: URL): Promise<Uint8Array> {
  const address = `the model at ${url.href}`;
  try {
    const response = await fetch(url, {
      credentials: "omit",
      referrerPolicy: "no-referrer",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (!response.ok)
      throw InputError.of(
        `${address} did not load: its server answered ${response.status}`,
        "check the address, and that it needs no login",
      );
    if (response.headers.get("content-type")?.startsWith("text/html"))
      throw InputError.of(`${url.href} is a web page, not a model`, "use the address of the raw file");
    return await readLimited(response, address);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw InputError.of(
      `${address} did not load`,
      "its server must be reachable, and allow other sites to read it (CORS)",
    );
  }
}

function parseUrl(address: string): URL | undefined {
  try {
    return new URL(address, location.href);
  } catch {
    return undefined;
  }
}

export async function sceneFromUrl(address: string): Promise<Scene> {
  const url = parseUrl(address);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw InputError.of(
      "the url in this link cannot be opened",
      "give an http or https address, with no name or password in it",
    );
  }
  const text = decodeText(await download(url));
  if (text.includes("\0"))
    throw InputError.of(`${url.href} is a binary file, not the text of a model`, "check the address");
  return { text, options: { filename: url.pathname.split("/").at(-1) || undefined }, view: {} };
}
