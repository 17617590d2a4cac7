/** The move "show me this step". */
export const SHOW_ME = "?";

/** Links hold the names. */
export const GAMES: Record<string, { language: string; title: string }> = {
  table: { language: "fsp", title: "Fill the table of L*" },
  premises: { language: "fsp", title: "Check the premises" },
  assumption: { language: "fsp", title: "Write an assumption" },
  smallest: { language: "fsp", title: "Write a smallest assumption" },
  groups: { language: "smv", title: "Form the groups" },
  nearby: { language: "smv", title: "Choose M1" },
  contract: { language: "lustre", title: "Write a contract" },
  slice: { language: "cubicle", title: "Choose J and V" },
  invariant: { language: "cubicle", title: "Propose an invariant" },
  paths: { language: "prism", title: "Collect paths" },
};
