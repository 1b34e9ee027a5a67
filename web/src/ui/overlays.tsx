// Dialogs and toasts, which any code can open. The shell shows them.
import { X } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useId, useRef } from "react";
import { useLocation } from "react-router";
import { explain } from "@/api/errors";
import { Store, useStore } from "@/lib/store";
import { Spinner } from "./states";
import { words } from "./words";

interface DialogProps {
  title: string;
  /** Without it, the dialog cannot be dismissed. */
  onClose?: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** The browser's own modal dialog, which holds the focus and gives it back. */
export function Dialog({ title, onClose, wide, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    element.current?.querySelector<HTMLElement>("input, textarea, select")?.focus();
    return () => void (opener instanceof HTMLElement && opener.focus());
  }, []);
  const dismissed = () => (onClose ? onClose() : element.current?.showModal());
  return (
    <dialog ref={element} className={wide ? "wide" : undefined} aria-labelledby={titleId} onClose={dismissed}>
      <div className="card-head">
        <h2 id={titleId}>{title}</h2>
        {onClose && (
          <button type="button" className="button quiet icon" aria-label={words.close} onClick={onClose}>
            <X aria-hidden />
          </button>
        )}
      </div>
      <Suspense fallback={<Spinner />}>{children}</Suspense>
    </dialog>
  );
}

let lastId = 0;
const dialogs = new Store<{ id: number; title: string; wide?: boolean; content: ReactNode; close: () => void }[]>([]);

/** Opens a dialog, and resolves when it is closed. Leaving the screen closes it. */
export function showDialog(title: string, content: (close: () => void) => ReactNode, { wide = false } = {}) {
  return new Promise<void>((resolve) => {
    const id = ++lastId;
    const close = () => {
      dialogs.set(dialogs.get().filter((dialog) => dialog.id !== id));
      resolve();
    };
    dialogs.set([...dialogs.get(), { id, title, wide, content: content(close), close }]);
  });
}

export interface Question {
  title: string;
  /** What will happen, and whether it can be undone. */
  body?: string;
  /** The button's words: "Delete the note". */
  verb: string;
  /** False where agreeing destroys nothing. */
  isDanger?: boolean;
}

export async function confirm({ title, body, verb, isDanger = true }: Question): Promise<boolean> {
  let isAgreed = false;
  await showDialog(title, (close) => {
    const agree = () => {
      isAgreed = true;
      close();
    };
    return (
      <>
        {body && <p>{body}</p>}
        <div className="row end">
          <button type="button" className="button" onClick={close}>
            {words.cancel}
          </button>
          <button type="button" className={isDanger ? "button destroy" : "button primary"} onClick={agree}>
            {verb}
          </button>
        </div>
      </>
    );
  });
  return isAgreed;
}

interface ToastOptions {
  isError?: boolean;
  undo?: () => Promise<unknown>;
}

const toasts = new Store<(ToastOptions & { id: number; text: string })[]>([]);
const dismiss = (id: number) => toasts.set(toasts.get().filter((shown) => shown.id !== id));

export function toast(text: string, options: ToastOptions = {}) {
  const id = ++lastId;
  toasts.set([...toasts.get().slice(-2), { id, text, ...options }]);
  setTimeout(() => dismiss(id), options.isError || options.undo ? 12_000 : 4000);
}

export const toastError = (error: unknown) => toast(explain(error), { isError: true });

export function Overlays() {
  const { pathname } = useLocation();
  useEffect(() => () => dialogs.get().forEach(({ close }) => close()), [pathname]);
  const open = useStore(dialogs);
  const shown = useStore(toasts);

  // A modal dialog covers the page, so toasts are lifted over it.
  const tray = useRef<HTMLDivElement>(null);
  useEffect(() => {
    tray.current?.togglePopover?.(false);
    tray.current?.togglePopover?.(true);
  }, [open]);

  return (
    <>
      {open.map(({ id, title, wide, content, close }) => (
        <Dialog key={id} title={title} wide={wide} onClose={close}>
          {content}
        </Dialog>
      ))}
      <div ref={tray} className="toasts no-print" popover="manual" role="status">
        {shown.map(({ id, text, isError, undo }) => (
          <div key={id} className={isError ? "toast bad" : "toast"}>
            {text}
            {undo && (
              <button type="button" onClick={() => undo().then(() => dismiss(id), toastError)}>
                {words.undo}
              </button>
            )}
          </div>
        ))}
      </div>
    </>
  );
}
