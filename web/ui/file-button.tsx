import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";

interface FileButtonProps {
  class?: string;
  onFiles: (files: File[]) => Promise<void>;
  children: ComponentChildren;
}

export function FileButton({ class: style, onFiles, children }: FileButtonProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void onFiles([...(input.files ?? [])]).then(() => (input.value = ""));
  };
  return (
    <>
      <button class={style} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input ref={picker} type="file" multiple hidden onChange={pick} />
    </>
  );
}
