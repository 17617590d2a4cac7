import { instance, type Viz } from "@viz-js/viz";

const graphviz = instance();
const ATTRIBUTES = { overlap: "false", sep: "+8", nslimit: 4, mclimit: 0.5, outputorder: "edgesfirst" };

function heightOf(svg: string): number {
  return Number(/<svg[^>]* height="([\d.]+)/.exec(svg)?.[1]);
}

function draw(viz: Viz, dot: string): string {
  const render = (engine: string, more = {}): string =>
    viz.renderString(dot, { format: "svg", engine, graphAttributes: { ...ATTRIBUTES, ...more } });
  if (dot.startsWith("digraph")) return render("dot");
  // A graph without arrows has no direction, and a pane has more room across than down.
  const [level, turned] = [render("neato", { normalize: 0.01 }), render("neato", { normalize: 90 })];
  return heightOf(turned) < heightOf(level) ? turned : level;
}

globalThis.onmessage = async ({ data: dot }: MessageEvent<string>) => {
  try {
    postMessage({ svg: draw(await graphviz, dot) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
