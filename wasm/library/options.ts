export interface Options {
  /** "fsp" and so on. By default it follows from `filename`, else from the text. */
  language?: string;
  filename?: string;
  /** The texts of the files that the model may include, by their paths from its folder. */
  files?: Record<string, string>;
  /** The process or node to check. */
  target?: string;
  /** Values for constants, by name. */
  constants?: Record<string, string | number | boolean>;
  /** Properties to check, one in each text. */
  properties?: string[];
  /** The text of a property file. */
  props?: string;
  /** "auto" by default. */
  method?: string;
  /** The members of the target that form M1. */
  m1?: string[];
  /** The text of an assumption to try first. */
  assumption?: string;
  /** Learn an assumption over as few actions as will do. */
  refineAlphabet?: boolean;
  /** Whether a choice that comes up forever takes each branch. True by default. */
  fairChoice?: boolean;
  /** Build on what the same `Engine` proved in earlier checks. */
  reuse?: boolean;
  /** Give each proof that has one a `certificate`, which another tool can check. */
  certificate?: boolean;
  /** The views and exports show an FSP target with as few states as behave the same. */
  minimise?: boolean;
  /** How many of the most probable paths to list. */
  paths?: number;
  /** The size of the instance that the views show of a parameterized system. */
  processes?: number;
  /** Seconds. What is not decided by then is unknown. */
  timeout?: number;
  /** MiB, likewise, for the engine and Z3 together. */
  memory?: number;
}
