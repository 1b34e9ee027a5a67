import { type LucideIcon, Printer } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Link } from "react-router";
import { type Question, confirm, toast, toastError } from "./overlays";
import { words } from "./words";

export interface Look {
  variant?: "primary" | "plain" | "quiet" | "danger";
  /** Large is for a tablet at the door. */
  size?: "small" | "normal" | "large";
  /** With no words beside it, the button needs an `aria-label`. */
  icon?: LucideIcon;
  children?: ReactNode;
}

const classes = ({ variant = "plain", size = "normal", children }: Look) =>
  `button ${variant} ${size}${children ? "" : " icon"}`;

export function Button({ variant, size, icon: Icon, children, ...rest }: Look & ComponentProps<"button">) {
  return (
    <button type="button" className={classes({ variant, size, children })} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function LinkButton({ variant, size, icon: Icon, children, ...rest }: Look & ComponentProps<typeof Link>) {
  return (
    <Link className={classes({ variant, size, children })} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Link>
  );
}

export interface Action {
  action: () => unknown;
  /** Asked first. Give it, or `undo`, for whatever destroys. */
  confirm?: Question;
  /** Said once it has worked. */
  done?: string;
  undo?: () => Promise<unknown>;
}

/** Asks, acts, and says how it went. */
export async function perform({ action, confirm: question, done, undo }: Action) {
  if (question && !(await confirm(question))) return;
  try {
    await action();
    if (done) toast(done, { undo });
  } catch (error) {
    toastError(error);
  }
}

/** A button that writes. It cannot be pressed twice, and it says what went wrong. */
export function ActionButton({
  action,
  confirm,
  done,
  undo,
  ...rest
}: Action & Look & Omit<ComponentProps<"button">, "onClick">) {
  const [isBusy, setBusy] = useState(false);
  const act = async () => {
    setBusy(true);
    try {
      await action();
    } finally {
      setBusy(false);
    }
  };
  return (
    <Button {...rest} aria-busy={isBusy} onClick={() => isBusy || perform({ action: act, confirm, done, undo })} />
  );
}

export const PrintButton = () => (
  <Button icon={Printer} onClick={() => print()}>
    {words.print}
  </Button>
);
