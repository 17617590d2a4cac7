import type { JSX } from "preact";

/** A look is a tone, a tone and " edge" or " cell", a class of styles/legend.css, or a sign that stands for itself. */
export interface LegendEntry {
  look: string;
  meaning: string;
}

function Sample({ look }: { look: string }): JSX.Element {
  if (!/^[a-z]/.test(look)) return <span class="sample sign">{look}</span>;
  if (look.endsWith(" cell")) return <span class={`sample sign tone ${look.split(" ")[0]}`}>a</span>;
  return <span class={`sample ${look.replace(/\S+/g, "is-$&")}`} />;
}

export function Legend({ entries }: { entries: LegendEntry[] }): JSX.Element | null {
  if (entries.length === 0) return null;
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map(({ look, meaning }) => (
        <li key={look}>
          <span aria-hidden="true">
            <Sample look={look} />
          </span>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
