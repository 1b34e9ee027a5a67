// The token is in the fragment, which a browser never sends. Nothing is spent until a button is pressed, because mail
// scanners open links.
import { useEffect, useState } from "react";
import { useLocation } from "react-router";
import { ApiError, type Data, ask, explain, graphql, hasCode, mutate } from "@/api";
import { Notice, Spinner } from "@/ui";
import { Form } from "@/ui/form";
import { Doorway, EmailField, NewPasswordField, OneStep } from "./Doorway";
import JoinPage from "./JoinPage";
import { AS_NOBODY } from "./SignInForm";
import { words } from "./words";

const ResetPassword = graphql(`
  mutation ResetPassword($token: String!, $newPassword: String!) {
    resetPassword(token: $token, newPassword: $newPassword)
  }
`);

const VerifyEmail = graphql(`
  mutation VerifyEmail($token: String!) {
    verifyEmail(token: $token)
  }
`);

const PreviewInvitation = graphql(`
  query PreviewInvitation($code: String!) {
    invitationPreview(code: $code) {
      church
      churchName
      email
      claimsRecord
    }
  }
`);

const AcceptInvitation = graphql(`
  mutation AcceptInvitation($input: AcceptInvitationInput!) {
    acceptInvitation(input: $input)
  }
`);

/** Nobody typed the token, so a complaint about it is told as one about the link. */
function blameTheLink(error: unknown): never {
  const isToken = hasCode(error, "VALIDATION_ERROR") && error.details.some(({ field }) => /^(token|code)$/.test(field));
  throw isToken ? new ApiError("NOT_FOUND", words.link.dead) : error;
}

export default function MailedLinkPage() {
  const [action, token] = useLocation().hash.slice(1).split("=");
  if (token && action === "invitation") return <Invitation key={token} code={token} />;
  if (token && action === "reset") {
    return (
      <Doorway key={token} title={words.reset.choose}>
        <OneStep done={words.reset.done}>
          {(finish) => (
            <Form
              initial={{ newPassword: "" }}
              onSubmit={({ newPassword }) =>
                mutate(ResetPassword, { token, newPassword }, AS_NOBODY).then(finish, blameTheLink)
              }
            >
              <NewPasswordField name="newPassword" label={words.newPassword} />
            </Form>
          )}
        </OneStep>
      </Doorway>
    );
  }
  if (token && action === "verify") {
    return (
      <Doorway key={token} title={words.verify.title}>
        <OneStep done={words.verify.done}>
          {(finish) => (
            <Form
              initial={{}}
              submit={words.verify.confirm}
              onSubmit={() => mutate(VerifyEmail, { token }, AS_NOBODY).then(finish, blameTheLink)}
            >
              {null}
            </Form>
          )}
        </OneStep>
      </Doorway>
    );
  }
  return <Doorway title={words.link.title}>{words.link.partial}</Doorway>;
}

function Invitation({ code }: { code: string }) {
  const [answer, setAnswer] = useState<Partial<Data<typeof PreviewInvitation>> & { problem?: string }>();
  useEffect(() => {
    ask(PreviewInvitation, { code }, AS_NOBODY).then(setAnswer, (error: unknown) =>
      setAnswer({ problem: explain(error) }),
    );
  }, [code]);
  const invitation = answer?.invitationPreview;
  if (!invitation) {
    return (
      <Doorway title={words.link.title}>
        {answer ? <Notice tone="warn">{answer.problem ?? words.join.deadLink}</Notice> : <Spinner />}
      </Doorway>
    );
  }
  if (!invitation.claimsRecord) return <JoinPage invited={{ ...invitation, code }} />;
  return (
    <Doorway title={words.join.welcome(invitation.churchName)} about={words.join.acceptAbout}>
      <OneStep done={words.join.accepted}>
        {(finish) => (
          <Form
            initial={{ email: invitation.email ?? "", password: "" }}
            submit={words.join.accept}
            onSubmit={(typed) =>
              mutate(AcceptInvitation, { input: { ...typed, code } }, AS_NOBODY).then(finish, blameTheLink)
            }
          >
            <EmailField />
            <NewPasswordField />
          </Form>
        )}
      </OneStep>
    </Doorway>
  );
}
