export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** FSP's target DEFAULT is in no text, so it says what it is. */
export function targetChoice(name: string): { value: string; title: string } {
  return { value: name, title: name === "DEFAULT" ? "DEFAULT (all processes together)" : name };
}
