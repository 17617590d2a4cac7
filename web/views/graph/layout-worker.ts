import { instance } from "@viz-js/viz";
import { bestLayout, type LayoutRequest } from "./arrange.js";

const graphviz = instance();

globalThis.onmessage = async ({ data: request }: MessageEvent<LayoutRequest>) => {
  try {
    postMessage({ layout: bestLayout(await graphviz, request) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
