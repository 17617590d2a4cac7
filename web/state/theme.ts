import { computed, effect, signal } from "@preact/signals";
import { readStored, store } from "./storage.js";

const KEY = "piecewise.theme";
const systemQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(systemQuery.matches);

export const chosenTheme = signal(readStored(KEY));
export const isDark = computed(() => (chosenTheme.value ? chosenTheme.value === "dark" : systemIsDark.value));

export function toggleTheme(): void {
  chosenTheme.value = isDark.value ? "light" : "dark";
  store(KEY, chosenTheme.value);
}

export function watchTheme(): void {
  systemQuery.addEventListener("change", () => (systemIsDark.value = systemQuery.matches));
  effect(() => {
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
  });
}
