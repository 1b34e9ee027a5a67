import { graphql, mutate, useLoad } from "@/api";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, Card, Facts, Item, Loaded, PagedList, Row } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { describeDevice } from "./device";
import { NewPasswordField } from "./Doorway";
import SecondFactor from "./SecondFactor";
import { words } from "./words";

const MySignIn = graphql(`
  query MySignIn {
    me {
      id
      signInName
    }
    account {
      hasPassword
    }
  }
`);

const ChangePassword = graphql(`
  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {
    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)
  }
`);

const ChangeSignInEmail = graphql(`
  mutation ChangeSignInEmail($password: String!, $newEmail: String!) {
    changeSignInEmail(password: $password, newEmail: $newEmail)
  }
`);

const MyDevices = graphql(`
  query MyDevices($after: String) {
    signIns(after: $after) {
      nodes {
        id
        isCurrent
        userAgent
        ipAddress
        refreshedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const EndSignIn = graphql(`
  mutation EndSignIn($id: ID!) {
    endSignIn(id: $id) {
      id
    }
  }
`);

const EndOtherSignIns = graphql(`
  mutation EndOtherSignIns {
    endOtherSignIns
  }
`);

const CurrentPassword = ({ name }: { name: string }) => (
  <TextField
    name={name}
    label={words.security.currentPassword}
    type="password"
    autoComplete="current-password"
    required
  />
);

export default function Security() {
  const { security, devices } = words;
  return (
    <>
      <Card title={security.title}>
        <Loaded result={useLoad(MySignIn, {})}>
          {({ me, account }) => (
            <>
              <Facts facts={[[security.signsInWith, me.signInName]]} />
              {account?.hasPassword && (
                <Row>
                  <FormButton
                    label={security.changePassword}
                    initial={{ currentPassword: "", newPassword: "" }}
                    done={security.passwordChanged}
                    onSubmit={(typed) => mutate(ChangePassword, typed)}
                  >
                    <CurrentPassword name="currentPassword" />
                    <NewPasswordField name="newPassword" label={words.newPassword} />
                  </FormButton>
                  <FormButton
                    label={security.changeEmail}
                    initial={{ password: "", newEmail: "" }}
                    done={security.emailSent}
                    onSubmit={(typed) => mutate(ChangeSignInEmail, typed)}
                  >
                    <TextField name="newEmail" label={security.newEmail} type="email" required />
                    <CurrentPassword name="password" />
                  </FormButton>
                </Row>
              )}
            </>
          )}
        </Loaded>
      </Card>
      <SecondFactor />
      <Card
        title={devices.title}
        actions={
          <ActionButton size="small" action={() => mutate(EndOtherSignIns, {})} done={devices.ended}>
            {devices.endOthers}
          </ActionButton>
        }
      >
        <PagedList query={MyDevices} variables={{}} select={(data) => data.signIns} empty={devices.none}>
          {({ id, isCurrent, userAgent, ipAddress, refreshedAt }) => (
            <Item
              key={id}
              title={describeDevice(userAgent)}
              detail={dotted(devices.lastUsed(formatAgo(refreshedAt)), ipAddress)}
              trailing={
                isCurrent ? (
                  <Badge tone="accent">{devices.current}</Badge>
                ) : (
                  <ActionButton size="small" action={() => mutate(EndSignIn, { id })} done={devices.ended}>
                    {words.signOut}
                  </ActionButton>
                )
              }
            />
          )}
        </PagedList>
      </Card>
    </>
  );
}
