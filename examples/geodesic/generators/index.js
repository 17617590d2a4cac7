// The five benchmark families of Liu's paper. Its files are not public: these are our own models, written from its
// descriptions, with the counts of components and properties of its Table 3.
import { aip } from "./aip.js";
import { arbiter } from "./arbiter.js";
import { manufacturing } from "./manufacturing.js";
import { msi } from "./msi.js";
import { philosophers } from "./philosophers.js";

/**
 * `sizes` are those of Table 3, and `shown` is the one in the gallery.
 * @type {Record<string, {
 *   generate: (size: number, bug?: boolean) => import("./family.js").Generated,
 *   sizes: number[],
 *   shown: number,
 * }>}
 */
export const FAMILIES = {
  manufacturing: { generate: manufacturing, sizes: [2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 24, 30], shown: 2 },
  philosophers: { generate: philosophers, sizes: [4, 6, 8, 10, 20, 30], shown: 6 },
  aip: { generate: aip, sizes: [1, 2, 4, 6, 8, 10, 11, 12], shown: 2 },
  arbiter: { generate: arbiter, sizes: [2, 3, 4, 5, 6, 7, 8, 9, 10], shown: 3 },
  msi: { generate: msi, sizes: [2, 3, 4, 5], shown: 3 },
};
