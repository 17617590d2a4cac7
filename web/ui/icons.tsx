import type { JSX } from "preact";

const PATHS = {
  holds: "M4 10.5l4 4 8-9",
  violated: "M5 5l10 10M15 5L5 15",
  unknown: "M7 7.5a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.1-1.5 2.2M10 15.5v.1",
  vacuous: "M10 4v7.5M10 15.5v.1",
  value: "M5 8h10M5 12.5h10",
  first: "M5 5v10M15 5l-6 5 6 5",
  back: "M13 5l-6 5 6 5",
  forward: "M7 5l6 5-6 5",
  last: "M15 5v10M5 5l6 5-6 5",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  enlarge: "M12 3h5v5M17 3l-5.5 5.5M8 17H3v-5M3 17l5.5-5.5",
  shrink: "M16.5 8.5h-5v-5M11.5 8.5L17 3M3.5 11.5h5v5M8.5 11.5L3 17",
  theme: "M16.5 12A7 7 0 0 1 8 3.5a7 7 0 1 0 8.5 8.5z",
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick: () => void;
  /** It stays focusable, so that the keyboard does not lose its place at the end of a trace. */
  inactive?: boolean;
}

export function IconButton({ icon, label, onClick, inactive = false }: IconButtonProps): JSX.Element {
  return (
    <button
      class="quiet square"
      aria-label={label}
      title={label}
      aria-disabled={inactive}
      onClick={() => inactive || onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
