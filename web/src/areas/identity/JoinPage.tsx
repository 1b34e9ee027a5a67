import { graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { Form, TextArea, TextField } from "@/ui/form";
import { Doorway, EmailField, NewPasswordField, OneStep, useChurchField } from "./Doorway";
import { AS_NOBODY } from "./SignInForm";
import { words } from "./words";

const SignUp = graphql(`
  mutation SignUp($input: SignUpInput!) {
    signUp(input: $input)
  }
`);

interface Invited {
  code: string;
  church: string;
  churchName: string;
  email: string | null;
}

export default function JoinPage({ invited }: { invited?: Invited }) {
  const { field, withChurch } = useChurchField();
  const known = { church: invited?.church ?? "", email: invited?.email ?? "" };
  return (
    <Doorway title={invited ? words.join.welcome(invited.churchName) : words.join.title} about={words.join.about}>
      <OneStep done={words.join.sent}>
        {(finish) => (
          <Form
            initial={{ ...known, firstName: "", lastName: "", phone: "", password: "", note: "" }}
            submit={words.join.title}
            onSubmit={({ church, note, ...person }) => {
              const input = { ...person, note: orNull(note), invitationCode: invited?.code };
              return withChurch(church, (church) => mutate(SignUp, { input: { ...input, church } }, AS_NOBODY)).then(
                finish,
              );
            }}
          >
            {field}
            <Grid>
              <TextField name="firstName" label={words.firstName} autoComplete="given-name" required />
              <TextField name="lastName" label={words.lastName} autoComplete="family-name" required />
            </Grid>
            <TextField name="phone" label={words.phone} type="tel" autoComplete="tel" required />
            <EmailField />
            <NewPasswordField />
            <TextArea name="note" label={words.join.note} rows={2} />
          </Form>
        )}
      </OneStep>
    </Doorway>
  );
}
