import { Copy } from "lucide-react";
import { useId, useRef } from "react";
import { Button } from "./buttons";
import { toast } from "./overlays";
import { words } from "./words";

/** A link or a secret to take elsewhere. */
export function CopyField({ label, value }: { label: string; value: string }) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const copy = async () => {
    // On plain HTTP there is no clipboard, and the text is left selected.
    input.current?.select();
    if (!isSecureContext) return;
    await navigator.clipboard.writeText(value);
    toast(words.copied);
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="joined">
        <input id={id} ref={input} readOnly value={value} onFocus={(event) => event.target.select()} />
        <Button icon={Copy} onClick={copy}>
          {words.copy}
        </Button>
      </div>
    </div>
  );
}
