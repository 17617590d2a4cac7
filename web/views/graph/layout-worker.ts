import { instance } from "@viz-js/viz";

const graphviz = instance();

globalThis.onmessage = async ({ data }: MessageEvent<{ dot: string; engine: string }>) => {
  try {
    const graphAttributes = { overlap: "false", sep: "+8", nslimit: 4, mclimit: 0.5 };
    postMessage({
      svg: (await graphviz).renderString(data.dot, { format: "svg", engine: data.engine, graphAttributes }),
    });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
