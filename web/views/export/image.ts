// What is drawn in SVG on the page, as a file.
import type { Box } from "../graph/geometry.js";
import type { Format } from "./save-menu.js";

const SVG = "http://www.w3.org/2000/svg";
const STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "paint-order", "text-anchor", "font-size"];
const LONGEST_SIDE = 8000;

/** The first group of `svg` within `bounds`, with the looks that it has on the screen. */
export function svgFile(svg: SVGSVGElement, { x, y, width, height }: Box): string {
  const original = svg.firstElementChild ?? svg;
  const copy = original.cloneNode(true) as SVGGElement;
  copy.setAttribute("transform", `translate(${width / 2 - x},${height / 2 - y})`);
  const shapes = "rect, circle, polygon, path, text";
  const originals = original.querySelectorAll(shapes);
  copy.querySelectorAll(shapes).forEach((shape, at) => {
    const style = getComputedStyle(originals.item(at));
    for (const name of STYLES) shape.setAttribute(name, style.getPropertyValue(name));
  });
  const size = `width="${Math.ceil(width)}" height="${Math.ceil(height)}"`;
  const background = `<rect ${size} fill="${getComputedStyle(svg).getPropertyValue("--surface")}"/>`;
  const content = new XMLSerializer().serializeToString(copy);
  return `<svg xmlns="${SVG}" ${size} font-family="Helvetica, Arial, sans-serif">${background}${content}</svg>`;
}

async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(3, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function pictureFormats(svg: () => string): Format[] {
  return [
    { name: "SVG", extension: "svg", make: () => new Blob([svg()], { type: "image/svg+xml" }) },
    { name: "PNG", extension: "png", make: () => toPng(svg()) },
  ];
}
