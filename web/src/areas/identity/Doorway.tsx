import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { hasCode } from "@/api";
import { Brand } from "@/app/brand";
import { lastChurch } from "@/app/lastChurch";
import { words as appWords } from "@/app/words";
import { useParam } from "@/lib/params";
import { Card, Notice, Page } from "@/ui";
import { TextField } from "@/ui/form";
import { words } from "./words";

/** A screen for someone who is not signed in. */
export function Doorway({
  title,
  about,
  foot,
  children,
}: {
  title: string;
  about?: string;
  foot?: ReactNode;
  children: ReactNode;
}) {
  return (
    <main className="doorway">
      <Brand name={lastChurch()?.name ?? appWords.product} />
      <Page title={title} subtitle={about}>
        <Card>{children}</Card>
        {foot ?? <Link to="/sign-in">{words.backToSignIn}</Link>}
      </Page>
    </main>
  );
}

/** A form, until it has worked. Then what to do next. */
export function OneStep({ done, children }: { done: string; children: (finish: () => void) => ReactNode }) {
  const [isDone, setDone] = useState(false);
  return isDone ? <Notice tone="good">{done}</Notice> : children(() => setDone(true));
}

/** Most servers hold one church, so the field for its name shows only once the server has asked for it. */
export function useChurchField() {
  const [linked] = useParam("church");
  const [isAsked, setAsked] = useState(false);
  return {
    field: isAsked && (
      <TextField name="church" label={words.church} hint={words.churchHint} autoCapitalize="none" required />
    ),
    async withChurch<Answer>(typed: string, send: (church: string | null) => Promise<Answer>) {
      try {
        return await send(typed || linked);
      } catch (error) {
        if (hasCode(error, "VALIDATION_ERROR") && error.details.some(({ field }) => field === "church")) setAsked(true);
        throw error;
      }
    },
  };
}

export const EmailField = () => (
  <TextField name="email" label={words.email} type="email" autoComplete="username" required />
);

export const NewPasswordField = ({ name = "password", label = words.password }) => (
  <TextField name={name} label={label} hint={words.passwordHint} type="password" autoComplete="new-password" required />
);

export const CodeField = ({ name = "code" }) => (
  <TextField name={name} label={words.code} hint={words.codeHint} autoComplete="one-time-code" autoFocus required />
);
