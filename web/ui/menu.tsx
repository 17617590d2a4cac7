import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

interface MenuProps {
  text: string;
  label?: string;
  children: ComponentChildren;
}

/** Places a list beside its button, within the window. It is fixed, so that no pane cuts it off. */
function place(list: HTMLElement, button: DOMRect): void {
  const fitsBelow = button.bottom + list.offsetHeight < innerHeight;
  list.style.top = `${Math.max(0, fitsBelow ? button.bottom : button.top - list.offsetHeight)}px`;
  list.style.left = `${Math.max(0, Math.min(button.left, innerWidth - list.offsetWidth - 8))}px`;
}

/** A button that opens a list. A button in the list closes it, as do Escape and a press elsewhere. */
export function Menu({ text, label, children }: MenuProps): JSX.Element {
  const [isOpen, setIsOpen] = useState(false);
  const [opener, list] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    if (list.current && opener.current) place(list.current, opener.current.getBoundingClientRect());
  }, [isOpen]);
  useEffect(() => {
    if (!isOpen) return;
    const control = new AbortController();
    const leave = ({ target }: Event): void => {
      if (!opener.current?.parentNode?.contains(target as Node)) setIsOpen(false);
    };
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, leave, { signal: control.signal });
    return () => control.abort();
  }, [isOpen]);
  const close = (event: Event): void => {
    event.preventDefault();
    setIsOpen(false);
    opener.current?.focus();
  };
  return (
    <div class="menu" onKeyDown={(event) => isOpen && event.key === "Escape" && close(event)}>
      <button ref={opener} class="quiet" aria-label={label} aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        {text}
      </button>
      {isOpen && (
        <div
          ref={list}
          class="menu-list"
          onClick={(event) => event.target instanceof HTMLButtonElement && close(event)}
        >
          {children}
        </div>
      )}
    </div>
  );
}
