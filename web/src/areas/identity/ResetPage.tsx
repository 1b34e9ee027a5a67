import { graphql, mutate } from "@/api";
import { CheckField, Form } from "@/ui/form";
import { Doorway, EmailField, OneStep, useChurchField } from "./Doorway";
import { AS_NOBODY } from "./SignInForm";
import { words } from "./words";

const RequestPasswordReset = graphql(`
  mutation RequestPasswordReset($church: String, $email: String!) {
    requestPasswordReset(church: $church, email: $email)
  }
`);

const RequestEmailVerification = graphql(`
  mutation RequestEmailVerification($church: String, $email: String!) {
    requestEmailVerification(church: $church, email: $email)
  }
`);

export default function ResetPage() {
  const { field, withChurch } = useChurchField();
  return (
    <Doorway title={words.reset.title}>
      <OneStep done={words.reset.sent}>
        {(finish) => (
          <Form
            initial={{ church: "", email: "", verifies: false }}
            submit={words.reset.send}
            onSubmit={({ church, email, verifies }) =>
              withChurch<unknown>(church, (church) =>
                verifies
                  ? mutate(RequestEmailVerification, { church, email }, AS_NOBODY)
                  : mutate(RequestPasswordReset, { church, email }, AS_NOBODY),
              ).then(finish)
            }
          >
            {field}
            <EmailField />
            <CheckField name="verifies" label={words.verify.again} />
          </Form>
        )}
      </OneStep>
    </Doorway>
  );
}
