// A check with ranges for constants, as an experiment: a value for each property and each setting.
import { computed } from "@preact/signals";
import type { Report, Result } from "piecewise";
import { checked, type Checked } from "./checking.js";
import { result } from "./selection.js";

export interface SweepPoint {
  /** Of its result. */
  index: number;
  property: string;
  constants: Record<string, string>;
  value: number | null;
}

export interface Sweep {
  /** The constants that have a range, with their values. */
  ranges: Map<string, string[]>;
  points: SweepPoint[];
}

function constantsOf(found: Result | undefined): Record<string, string> | undefined {
  return found?.evidence.constants as Record<string, string> | undefined;
}

/** A property that has a verdict and no number counts as 1 or 0. */
function valueOf({ value, verdict, evidence }: Result): number | null {
  const number = evidence.value ?? value;
  if (typeof number === "number") return number;
  return verdict === "holds" ? 1 : verdict === "violated" ? 0 : null;
}

function pointsOf({ results }: Report): SweepPoint[] {
  return results.flatMap((each, index) => {
    const constants = constantsOf(each);
    const property = each.name.slice(0, each.name.lastIndexOf(" for "));
    return constants ? { index, property, constants, value: valueOf(each) } : [];
  });
}

export const sweep = computed((): Sweep | undefined => {
  const points = checked.value ? pointsOf(checked.value.report) : [];
  const given = Object.entries(checked.value?.options.constants ?? {});
  const ranged = given.filter(([, value]) => String(value).includes(":")).map(([name]) => name);
  const valuesOf = (name: string): string[] => [...new Set(points.map(({ constants }) => constants[name] ?? ""))];
  return points.length > 0 ? { ranges: new Map(ranged.map((name) => [name, valuesOf(name)])), points } : undefined;
});

const chosenSetting = computed(() => JSON.stringify(constantsOf(result.value) ?? null));

/** The model that the views show: of a sweep, with the constants of the chosen result. */
export const shownModel = computed((): Checked | undefined => {
  const [model, constants] = [checked.value, JSON.parse(chosenSetting.value) as Record<string, string> | null];
  return model && constants ? { ...model, options: { ...model.options, constants } } : model;
});
