/**
 * A generated model. Each of its `goals` is a formula that some reachable state satisfies, which shows that its
 * properties do not hold merely because nothing happens.
 * @typedef {{ text: string, goals: string[] }} Generated
 */

/**
 * @param {number} size
 * @returns {number[]} 1 to `size`.
 */
export function upTo(size) {
  return Array.from({ length: size }, (_, index) => index + 1);
}

/**
 * @param {string} modules
 * @param {string[]} instances
 * @param {string[]} invariants
 * @returns {string} The modules, and a `main` with nothing of its own.
 */
export function withMain(modules, instances, invariants) {
  const declarations = instances.map((instance) => `  ${instance};\n`).join("");
  const specifications = invariants.map((invariant) => `INVARSPEC ${invariant}\n`).join("");
  return `${modules.trim()}\n\nMODULE main\nVAR\n${declarations}\n${specifications}`;
}
