// The first script of the playground and of an embed. It is built on its own, as a classic script for old browsers too.
// It sets the content security policy, or else says why the page cannot run.

/** The build fills this in, with SITE where the site is named. */
declare const POLICY: string;

const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** A module with a function type that gives a vector, and one that declares an exception. */
const SIMD_SAMPLE = [1, 5, 1, 96, 0, 1, 123];
const EXCEPTION_SAMPLE = [1, 4, 1, 96, 0, 0, 13, 3, 1, 0, 0];

const UPDATE = "Use Chrome or Edge 111, Firefox 121, Safari 16.4, or a later one.";

function understands(sample: number[]): boolean {
  return WebAssembly.validate(new Uint8Array(HEADER.concat(sample)));
}

function obstacle(): string | undefined {
  if (location.protocol === "file:") {
    return "Piecewise cannot run from a file on disk. Put its folder on a web server, or run: piecewise serve";
  }
  if (typeof WebAssembly !== "object") {
    return `Piecewise needs WebAssembly, which this browser lacks or has turned off, as Lockdown Mode does. ${UPDATE}`;
  }
  const hasAll =
    understands(SIMD_SAMPLE) &&
    understands(EXCEPTION_SAMPLE) &&
    "toSorted" in Array.prototype &&
    "DecompressionStream" in window &&
    "HTMLDialogElement" in window &&
    CSS.supports("selector(:has(a))");
  return hasAll ? undefined : `This browser is too old for Piecewise. ${UPDATE}`;
}

function enforce(policy: string): void {
  const meta = document.createElement("meta");
  meta.httpEquiv = "Content-Security-Policy";
  meta.content = policy;
  document.head.appendChild(meta);
}

function say(message: string): void {
  const paragraph = document.createElement("p");
  paragraph.setAttribute("role", "alert");
  paragraph.style.cssText = "max-width: 34em; margin: 3em auto; padding: 0 1em; font: 18px/1.5 sans-serif";
  paragraph.textContent = message;
  document.body.appendChild(paragraph);
}

const trouble = obstacle();
if (trouble) {
  enforce("script-src 'none'");
  addEventListener("DOMContentLoaded", () => say(trouble));
} else {
  // In a sandboxed frame WebKit matches nothing with 'self', and only here is the site's address known.
  enforce(POLICY.replace(/SITE/g, `'self' ${location.protocol}//${location.host}`));
}

export {};
