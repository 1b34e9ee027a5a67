import { type Schema, graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Card, Facts, Notice, Row } from "@/ui";
import { ChoiceField, FormButton, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { Issued, showInvitation } from "../membership/issued";
import { words as all } from "./words";

const words = all.child;

const SetChildSignIn = graphql(`
  mutation SetChildSignIn($id: ID!, $username: String, $password: String!) { setChildSignIn(id: $id, username: $username, password: $password) { id } }
`);
const RemoveChildSignIn = graphql(`mutation RemoveChildSignIn($id: ID!) { removeChildSignIn(id: $id) { id } }`);
const SetChildAreas = graphql(
  `mutation SetChildAreas($id: ID!, $areas: [ChildArea!]!) { setChildAreas(id: $id, areas: $areas) { id } }`,
);
const MakeChildAdult = graphql(
  `mutation MakeChildAdult($id: ID!, $email: String) { makeChildAdult(id: $id, email: $email) { invitation { ...Issued } } }`,
  [Issued],
);

const askToMakeAdult = (id: string) =>
  showForm({
    title: words.makeAdult,
    initial: { email: "" },
    submit: words.makeAdult,
    onSubmit: async ({ email }) => {
      const { invitation } = (await mutate(MakeChildAdult, { id, email: orNull(email) })).makeChildAdult;
      if (invitation) showInvitation(invitation);
    },
    children: (
      <>
        <Notice tone="warn">{words.adultAbout}</Notice>
        <TextField name="email" label={words.adultEmail} type="email" />
      </>
    ),
  });

export function ChildSignIn({
  child,
}: {
  child: { id: string; signInName: string | null; childAreas: Schema.ChildArea[] | null };
}) {
  const { id, signInName } = child;
  const areas = child.childAreas ?? [];
  const menu = (
    <Menu
      of={words.signIn}
      items={[
        signInName !== null && {
          label: words.removeSignIn.verb,
          isDanger: true,
          confirm: words.removeSignIn,
          action: () => mutate(RemoveChildSignIn, { id }),
        },
        { label: words.makeAdult, action: () => askToMakeAdult(id) },
      ]}
    />
  );
  return (
    <Card title={words.signIn} actions={menu}>
      {signInName ? (
        <Facts
          facts={[
            [words.username, signInName],
            [words.areas, areas.map((area) => words.areaNames[area]).join(", ") || words.noAreas],
          ]}
        />
      ) : (
        <p className="muted">{words.noSignIn}</p>
      )}
      <Row>
        <FormButton
          label={signInName ? words.newPin : words.giveSignIn}
          size="small"
          initial={{ username: signInName ?? "", password: "" }}
          done={all.saved}
          onSubmit={(typed) => mutate(SetChildSignIn, { id, ...typed })}
        >
          <TextField name="username" label={words.username} autoComplete="off" autoCapitalize="none" required />
          <TextField name="password" label={words.pin} type="password" autoComplete="new-password" required />
        </FormButton>
        {signInName && (
          <FormButton
            label={words.chooseAreas}
            size="small"
            initial={{ areas }}
            done={all.saved}
            onSubmit={(chosen) => mutate(SetChildAreas, { id, ...chosen })}
          >
            <ChoiceField name="areas" label={words.areas} options={words.areaNames} multiple />
          </FormButton>
        )}
      </Row>
    </Card>
  );
}
