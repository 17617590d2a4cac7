// <piecewise-model>, for sites that allow scripts. It is built on its own, as piecewise-model.js.
import { embedUrl, makeLink, readEmbedSettings, type Options } from "piecewise";

const playground = new URL("./", (document.currentScript as HTMLScriptElement).src).href;

/** Removes the indentation that the model has only for the sake of the HTML around it. */
function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

class PiecewiseModel extends HTMLElement {
  private frame?: HTMLIFrameElement;
  /** What waits for the frame to be ready. */
  private early: object[] | undefined = [];

  connectedCallback(): void {
    addEventListener("message", this.receive);
    // While the page is being parsed, the element's text may not be there yet.
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.build(), { once: true });
    else this.build();
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.receive);
    this.early ??= [];
  }

  setModel(text: string, options: Options = this.options()): void {
    this.send({ type: "set", text, options });
  }

  run(): void {
    this.send({ type: "run" });
  }

  private options(): Options {
    const read = (name: string): string | undefined => this.getAttribute(name) ?? undefined;
    const pairs = read("constants")
      ?.split(",")
      .map((pair) => pair.split("=").map((part) => part.trim()));
    const constants = pairs && Object.fromEntries(pairs.map(([name = "", value = ""]) => [name, value]));
    return {
      language: read("language"),
      target: read("target"),
      method: read("method"),
      props: read("props"),
      constants,
    };
  }

  private build(): void {
    if (this.frame) return;
    const settings = readEmbedSettings(
      new URLSearchParams([...this.attributes].map(({ name, value }) => [name, value])),
    );
    const scene = {
      text: dedent(this.textContent ?? ""),
      options: this.options(),
      view: { tab: this.getAttribute("view") ?? undefined, full: this.hasAttribute("full") || undefined },
    };
    this.frame = document.createElement("iframe");
    Object.assign(this.frame, {
      allowFullscreen: true,
      title: this.title || "A model in Piecewise",
      loading: this.early?.length ? "eager" : "lazy",
    });
    Object.assign(this.frame.style, { display: "block", width: "100%", height: `${settings.height}px`, border: "0" });
    this.frame.src = embedUrl(makeLink(scene, playground), settings);
    this.attachShadow({ mode: "open" }).append(this.frame);
  }

  private send(message: object): void {
    if (this.frame) this.frame.loading = "eager";
    if (this.early) this.early.push(message);
    else this.frame?.contentWindow?.postMessage({ piecewise: 1, ...message }, new URL(playground).origin);
  }

  private readonly receive = ({ source, data }: MessageEvent): void => {
    if (!this.frame || source !== this.frame.contentWindow) return;
    if (data?.subject === "lti.frameResize") this.frame.style.height = `${Number(data.height)}px`;
    if (data?.piecewise !== 1) return;
    if (data.type === "results")
      this.dispatchEvent(new CustomEvent("piecewise-results", { detail: data, bubbles: true }));
    if (data.type !== "ready") return;
    const waiting = [{ type: "hello" }, ...(this.early ?? [])];
    this.early = undefined;
    for (const message of waiting) this.send(message);
  };
}

if (!customElements.get("piecewise-model")) customElements.define("piecewise-model", PiecewiseModel);
