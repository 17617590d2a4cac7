// The families as the gallery takes them: from a size to a text.
import { FAMILIES } from "./generators/index.js";

/**
 * @param {string} name
 * @returns {(size: number) => string}
 */
function textsOf(name) {
  return (size) => FAMILIES[name]?.generate(size).text ?? "";
}

export const aip = textsOf("aip");
export const arbiter = textsOf("arbiter");
export const manufacturing = textsOf("manufacturing");
export const msi = textsOf("msi");
export const philosophers = textsOf("philosophers");
