// Graphviz makes room for labels in Helvetica. Where a wider font stands in for that, they are set smaller to fit.

const SAMPLE = "door=closed";
/** Of the sample in Helvetica of 100 pixels. */
const HELVETICA_WIDTH = 547.5;

function measure(): number {
  const context = document.createElement("canvas").getContext("2d");
  if (!context) return 1;
  context.font = "100px Helvetica, Arial, sans-serif";
  return Math.min(1, HELVETICA_WIDTH / context.measureText(SAMPLE).width);
}

export const TYPE_FIT = measure();
