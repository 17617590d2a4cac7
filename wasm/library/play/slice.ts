// Slicing by hand: choose J and V, check the slice, and add what its invariant or its spurious run calls for.
import type { Cell, Figure } from "../shapes.js";
import type { Break, Opening, Sliced } from "./facts.js";
import {
  inWords,
  NO_SUCH_MOVE,
  over,
  right,
  stepFigure,
  traceFigure,
  wrong,
  type Board,
  type Feedback,
  type Game,
  type Turn,
} from "./game.js";

const textOf = (cell: Cell | undefined): string => (typeof cell === "string" ? cell : (cell?.text ?? ""));

function code(title: string, text: string | undefined): Figure[] {
  return text ? [{ shape: "text", title, text, language: "cubicle" }] : [];
}

class SliceGame implements Game {
  private readonly components = new Set<string>();
  private readonly variables = new Set<string>();
  private sliced?: Sliced;
  private hasGrown = true;

  constructor(
    private readonly board: Board,
    private readonly opening: Opening,
  ) {}

  async turn(): Promise<Turn> {
    const { slice, invariant, breaks, steps, real } = this.sliced ?? {};
    if (real)
      return over(
        "The whole system can follow the slice's run, so the property is violated.",
        traceFigure("The run", real),
      );
    if (breaks?.length === 0)
      return over(
        "The slice is safe, and every component keeps its invariant. So the property holds for any number of processes.",
        [this.grid(), ...code("The invariant", invariant)],
      );
    const [variable] = this.neededVariables().filter((name) => !this.variables.has(name));
    const component = this.breaks().find((each) => !this.components.has(each.component))?.component;
    const [prompt, hint] = steps
      ? [
          `The slice breaks the property by ${steps.join(", ")}, but the whole system cannot follow that run. ` +
            "Which hidden variable stops it? Add that to V, and check again.",
          "Compare the guards of those rules in the slice with those in the model.",
        ]
      : invariant
        ? [
            "The slice is safe, but not every component keeps its invariant. Add to J one that can break it, and check again.",
            "A component can break an invariant only if it writes one of its variables.",
          ]
        : [
            "Put into V the variables that the property names, and into J the components that can break it in one step. " +
              "Then check that slice.",
            "Look for a rule that writes a variable of the property, and gives it the unsafe value.",
          ];
    const shown = steps
      ? code("The slice", slice)
      : invariant
        ? code("The slice's invariant", invariant)
        : code("The property", this.opening.property);
    const best = variable ? `variable ${variable}` : component ? `component ${component}` : "check";
    return {
      prompt,
      hint,
      best,
      figures: [this.grid(true), ...shown],
      choices: [{ move: "check", label: "Check the slice" }],
    };
  }

  async play(move: string): Promise<Feedback> {
    if (this.sliced?.real || this.sliced?.breaks?.length === 0) return NO_SUCH_MOVE;
    const { columns, rows } = this.opening.grid;
    const variable = columns.slice(2).find((name) => move === `variable ${name}` && !this.variables.has(name));
    const component = rows
      .slice(1)
      .map(({ cells }) => textOf(cells[0]))
      .find((name) => move === `component ${name}` && !this.components.has(name));
    if (variable) return this.addVariable(variable);
    if (component) return this.addComponent(component);
    return move === "check" ? this.check() : NO_SUCH_MOVE;
  }

  private breaks(): Break[] {
    return this.sliced ? (this.sliced.breaks ?? []) : this.opening.breaks;
  }

  private neededVariables(): string[] {
    if (!this.sliced) return this.opening.named;
    return (this.sliced.core?.length ? this.sliced.core : this.sliced.read) ?? [];
  }

  private grid(offersMoves = false): Figure {
    const { columns, rows } = this.opening.grid;
    const member = (set: Set<string>, name: string, sign: string, kind: string): Cell =>
      set.has(name)
        ? { text: sign, tone: "active" }
        : offersMoves
          ? { text: "+", move: `${kind} ${name}`, detail: `add ${name} to ${sign}` }
          : "";
    const body = rows.slice(1).map(({ cells: [head, , ...uses] }) => ({
      cells: [textOf(head), member(this.components, textOf(head), "J", "component"), ...uses.map(textOf)],
    }));
    const top = {
      cells: ["in V", "", ...columns.slice(2).map((name) => member(this.variables, name, "V", "variable"))],
    };
    const legend = { active: "in the slice", R: "reads", W: "writes", ...(offersMoves && { "+": "adds it" }) };
    return {
      shape: "table",
      title: "Components (J) against variables (V)",
      columns,
      rows: [top, ...body],
      rowHeaders: true,
      legend,
    };
  }

  private addVariable(name: string): Feedback {
    const { steps, read = [], invariant } = this.sliced ?? {};
    if (invariant)
      return wrong(`The slice is safe without ${name}. Only a spurious run is a reason for more variables.`);
    if (steps && !read.includes(name))
      return wrong(
        `No rule of that run reads ${name}, so it cannot be what stops the run. They read ${inWords(read)}.`,
      );
    if (!steps && !this.opening.named.includes(name))
      return wrong(`The property does not name ${name}, so it stays hidden until a spurious run calls for it.`);
    this.variables.add(name);
    this.hasGrown = true;
    return right(
      steps ? `A rule of that run reads ${name}, which is now in V.` : `The property names ${name}, which is now in V.`,
    );
  }

  private addComponent(name: string): Feedback {
    if (this.sliced?.steps)
      return wrong(
        `More rules only give the slice more runs, so ${name} cannot take the spurious one away. A variable can.`,
      );
    const subject = this.sliced ? "the invariant" : "the property";
    const found = this.breaks().find(({ component }) => component === name);
    if (!found)
      return wrong(
        `From every state in which ${subject} holds, every rule of ${name} leads to another such state. So the slice does not need it.`,
      );
    this.components.add(name);
    this.hasGrown = true;
    return right(
      `The rule ${found.rule} can break ${subject}, so ${name} is now in J.`,
      ...stepFigure(`A step that breaks ${subject}`, found.step),
    );
  }

  private async check(): Promise<Feedback> {
    const hidden = this.opening.named.filter((name) => !this.variables.has(name));
    if (hidden.length > 0)
      return wrong(`The property names ${inWords(hidden)}, so a slice without that could not even state it.`);
    if (!this.hasGrown)
      return wrong("This slice has just been checked, and would give the same answer. Add something first.");
    this.sliced = await this.board.ask<Sliced>({
      components: [...this.components].sort(),
      variables: [...this.variables].sort(),
    });
    this.hasGrown = false;
    return right(this.sliced.steps ? "The slice has a counterexample." : "The slice has no counterexample.");
  }
}

export async function sliceGame(board: Board): Promise<Game> {
  return new SliceGame(board, await board.ask<Opening>());
}
