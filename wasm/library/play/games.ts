/** The move "show me this step". */
export const SHOW_ME = "?";

/** Links hold the names. */
export const GAMES: Record<string, { language: string; title: string }> = {
  table: { language: "fsp", title: "Fill the table of L*" },
  assumption: { language: "fsp", title: "Write an assumption" },
  nearby: { language: "smv", title: "Choose M1" },
  contract: { language: "lustre", title: "Write a contract" },
  slice: { language: "cubicle", title: "Choose J and V" },
  invariant: { language: "cubicle", title: "Propose an invariant" },
  paths: { language: "prism", title: "Collect paths" },
};
