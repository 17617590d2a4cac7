// A laid-out graph in the document: its colours, its zoom, and its export.
import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent } from "d3-zoom";
import type { Graph, GraphEdge } from "piecewise";
import { describeState } from "../state-words.js";

const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 16;
const LARGEST_FIT = 1.5;
/** Below this, labels cannot be read, and a part of the graph says more than the whole. */
const SMALLEST_FIRST_SCALE = 0.7;
const GROUP_COLOURS = 8;

/** Which node or which bundle of edges an element draws, by the id that `toDot` gave it. */
export function itemOf(element: SVGElement | null): { node?: number; bundle?: number } {
  const [, kind, index] = /^([ne])(\d+)$/.exec(element?.dataset.item ?? "") ?? [];
  return kind ? { [kind === "n" ? "node" : "bundle"]: Number(index) } : {};
}

export class Drawing {
  private readonly svg = document.createElementNS(SVG, "svg");
  private readonly canvas = document.createElementNS(SVG, "g");
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 6]);
  private readonly size: { width: number; height: number };

  constructor(
    markup: string,
    private readonly box: HTMLElement,
    wheelZooms: boolean,
  ) {
    const source = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
    const [, , width = 0, height = 0] = (source.getAttribute("viewBox") ?? "").split(" ").map(Number);
    this.size = { width, height };
    source.querySelector(".graph > polygon")?.remove();
    for (const title of source.querySelectorAll("title")) title.remove();
    // Several drawings share the document, so their items cannot keep Graphviz's ids.
    for (const item of source.querySelectorAll("[id]")) {
      item.setAttribute("data-item", item.id);
      item.removeAttribute("id");
    }
    this.canvas.append(...source.children);
    this.svg.append(this.canvas);
    box.replaceChildren(this.svg);
    // Scrolling the page past a graph must stay possible, with a wheel and with one finger.
    this.zoom.filter((event: WheelEvent & TouchEvent) => {
      if (event.type === "wheel") return wheelZooms || event.ctrlKey;
      return event.type === "touchstart" ? wheelZooms || event.touches.length > 1 : !event.button;
    });
    this.zoom.on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
      this.canvas.setAttribute("transform", transform.toString()),
    );
    this.zoom.extent(() => [
      [0, 0],
      [box.clientWidth, box.clientHeight],
    ]);
    select(this.svg).call(this.zoom);
  }

  get height(): number {
    return this.size.height + 2 * MARGIN;
  }

  fit(smallest = 0): void {
    const { clientWidth, clientHeight } = this.box;
    const { width, height } = this.size;
    const whole = Math.min(LARGEST_FIT, (clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    const scale = Math.max(whole, smallest, 0.02);
    const centred = zoomIdentity.translate((clientWidth - width * scale) / 2, (clientHeight - height * scale) / 2);
    this.zoom.transform(select(this.svg), centred.scale(scale));
  }

  /** As much as can be read, with the chosen or the first node in view. */
  frame(): void {
    this.fit(SMALLEST_FIRST_SCALE);
    this.bringIntoView(this.svg.querySelector(".chosen") ?? this.svg.querySelector(".start"));
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(select(this.svg), factor);
  }

  panBy(x: number, y: number): void {
    const scale = this.canvas.getCTM()?.a ?? 1;
    this.zoom.translateBy(select(this.svg), x / scale, y / scale);
  }

  bringIntoView(item: Element | null): void {
    if (!item) return;
    const [outer, inner] = [this.box.getBoundingClientRect(), item.getBoundingClientRect()];
    const shift = (low: number, high: number): number =>
      low > 0 ? low + 3 * MARGIN : high < 0 ? high - 3 * MARGIN : 0;
    this.panBy(
      shift(outer.left - inner.left, outer.right - inner.right),
      shift(outer.top - inner.top, outer.bottom - inner.bottom),
    );
  }

  /** Gives each item the classes of its tone. `graph` has the shape of the one that was laid out. */
  paint(graph: Graph, bundles: GraphEdge[][], chosen: string | undefined): void {
    for (const item of this.svg.querySelectorAll<SVGGElement>(".node, .edge")) {
      const at = itemOf(item);
      const [node, bundle] = [graph.nodes[at.node ?? -1], bundles[at.bundle ?? -1]];
      if (bundle)
        item.setAttribute("class", `edge ${(bundle.find(({ tone }) => tone === "active") ?? bundle[0])?.tone ?? ""}`);
      if (!node) continue;
      const group = node.group === undefined ? "" : `group-${node.group % GROUP_COLOURS}`;
      item.setAttribute("class", `node ${node.tone ?? ""} ${group} ${node.id === chosen ? "chosen" : ""}`);
      const title = item.querySelector("title") ?? item.appendChild(document.createElementNS(SVG, "title"));
      title.textContent = node.detail ?? (node.state ? describeState(node.state) : node.label);
    }
    this.bringIntoView(this.svg.querySelector(".chosen"));
  }

  /** The whole graph as a file, with the colours that it has on the screen. */
  toSvg(): string {
    const copy = this.canvas.cloneNode(true) as SVGGElement;
    copy.removeAttribute("transform");
    const shapes = "ellipse, polygon, path, text";
    const originals = this.canvas.querySelectorAll(shapes);
    copy.querySelectorAll(shapes).forEach((shape, at) => {
      const style = getComputedStyle(originals.item(at));
      for (const name of ["fill", "stroke", "stroke-width", "stroke-dasharray"])
        shape.setAttribute(name, style.getPropertyValue(name));
    });
    const { width, height } = this.size;
    const background = `<rect width="100%" height="100%" fill="${getComputedStyle(this.box).backgroundColor}"/>`;
    return `<svg xmlns="${SVG}" width="${width}" height="${height}">${background}${new XMLSerializer().serializeToString(copy)}</svg>`;
  }

  async toPng(): Promise<Blob> {
    const longestSide = 8000;
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(this.toSvg())}`;
    await image.decode();
    const scale = Math.min(3, longestSide / Math.max(image.width, image.height));
    const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.convertToBlob();
  }
}
