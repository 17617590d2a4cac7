// A link's fragment is `v=1&z=DATA&n=LENGTH`: the scene as JSON, deflated, in URL-safe base64. The length comes last,
// so a link that was cut anywhere is known as such.
import { deflateSync, Inflate } from "fflate";
import * as v from "valibot";
import { InputError } from "./report.js";
import { sceneSchema, type Scene } from "./scene.js";

const VERSION = "1";
const MOST_UNPACKED_BYTES = 20 * 2 ** 20;
const CHUNK_BYTES = 4096;

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}

/** Inflates piece by piece, so that a small link cannot fill the memory. */
function unpack(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  const inflater = new Inflate((chunk, isLast) => {
    size += chunk.length;
    if (size > MOST_UNPACKED_BYTES)
      throw InputError.of("this link unpacks to more than 20 MiB", "ask for the model as a file");
    text += decoder.decode(chunk, { stream: !isLast });
  });
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    inflater.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  return text;
}

/** A link to the playground at `base` that opens the scene. */
export function makeLink(scene: v.InferInput<typeof sceneSchema>, base: string): string {
  const data = toBase64(deflateSync(new TextEncoder().encode(JSON.stringify(scene)), { level: 9 }));
  const url = new URL(base);
  url.hash = `v=${VERSION}&z=${data}&n=${data.length}`;
  return url.href;
}

/** The scene of a link, or nothing if it holds none. Throws an `InputError` if it is cut off or damaged. */
export function readLink(link: string): Scene | undefined {
  const fields = new URLSearchParams(link.includes("#") ? link.slice(link.indexOf("#") + 1) : "");
  if (!fields.has("v")) return undefined;
  const [version, data] = [fields.get("v"), fields.get("z") ?? ""];
  if (version && version !== VERSION) {
    throw InputError.of(
      "this link was made by a newer Piecewise",
      "reload the page, or open the link where it was made",
    );
  }
  if (parseInt(fields.get("n") ?? "", 10) !== data.length) {
    throw InputError.of(
      "this link is cut off",
      "chat and mail programs shorten long links; ask for the whole link, or for the file",
    );
  }
  try {
    return v.parse(sceneSchema, JSON.parse(unpack(fromBase64(data))));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : InputError.of("this link is damaged", "ask for it again, or for the file");
  }
}
