import { useState } from "react";
import { graphql, hasCode, mutate } from "@/api";
import { startSession } from "@/api/session";
import { lastChurch } from "@/app/lastChurch";
import { Form, TextField } from "@/ui/form";
import { CodeField, EmailField, useChurchField } from "./Doorway";
import { words } from "./words";

const SignInAdult = graphql(`
  mutation SignInAdult($input: SignInInput!) {
    session: signIn(input: $input) {
      refreshToken
    }
  }
`);

const SignInChild = graphql(`
  mutation SignInChild($input: SignInChildInput!) {
    session: signInChild(input: $input) {
      refreshToken
    }
  }
`);

/** Calls as nobody, and leaves the screen as it is. */
export const AS_NOBODY = { token: null, quiet: true };

export async function signIn(input: { church: string | null; email: string; password: string; mfaCode?: string }) {
  const { session } = await mutate(SignInAdult, { input }, AS_NOBODY);
  await startSession(session.refreshToken);
}

async function signInChild(input: { church: string | null; username: string; password: string }) {
  const { session } = await mutate(SignInChild, { input }, AS_NOBODY);
  await startSession(session.refreshToken);
}

export default function SignInForm({ isChild, onSignedIn }: { isChild: boolean; onSignedIn: () => void }) {
  const { field, withChurch } = useChurchField();
  const [needsCode, setNeedsCode] = useState(false);
  return (
    <Form
      initial={{ church: lastChurch()?.slug ?? "", email: "", username: "", password: "", mfaCode: "" }}
      submit={words.signIn}
      onSubmit={async ({ church, email, username, password, mfaCode }) => {
        try {
          await withChurch(field ? church : "", (church) =>
            isChild
              ? signInChild({ church, username, password })
              : signIn({ church, email, password, mfaCode: mfaCode || undefined }),
          );
        } catch (error) {
          if (hasCode(error, "MFA_REQUIRED") && !needsCode) return setNeedsCode(true);
          throw error;
        }
        onSignedIn();
      }}
    >
      {field}
      {isChild ? (
        <TextField name="username" label={words.username} autoComplete="username" autoCapitalize="none" required />
      ) : (
        <EmailField />
      )}
      <TextField
        name="password"
        label={isChild ? words.pin : words.password}
        type="password"
        autoComplete="current-password"
        required
      />
      {needsCode && <CodeField name="mfaCode" />}
    </Form>
  );
}
