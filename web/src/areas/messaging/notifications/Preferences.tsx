import { type Schema, graphql, mutate, useLoad } from "@/api";
import { Card, Loaded, Notice } from "@/ui";
import { CheckField, Form } from "@/ui/form";
import { ThisDevice } from "./ThisDevice";
import { words } from "./words";

const MyPreferences = graphql(`
  query MyPreferences {
    notificationPreferences { notifyByEmail notifyBySms notifyByPush suppressNonUrgentSms hasOptedOutOfSms }
    notificationChannels { channel isSetUp }
    webPushPublicKey
  }
`);

const UpdatePreferences = graphql(`
  mutation UpdatePreferences($input: UpdateNotificationPreferencesInput!) {
    updateNotificationPreferences(input: $input) { notifyByEmail }
  }
`);

export default function Preferences() {
  return (
    <Loaded result={useLoad(MyPreferences, {}, { fresh: true })}>
      {({ notificationPreferences: mine, notificationChannels, webPushPublicKey }) => {
        const { notifyByEmail, notifyBySms, notifyByPush, suppressNonUrgentSms } = mine;
        const hint = (...channels: Schema.NotificationChannel[]) =>
          !notificationChannels.some(({ channel, isSetUp }) => isSetUp && channels.includes(channel)) && words.notSetUp;
        return (
          <>
            <Card title={words.how}>
              <p className="muted">{words.always}</p>
              {mine.hasOptedOutOfSms && <Notice tone="warn">{words.optedOut}</Notice>}
              <Form
                initial={{ notifyByEmail, notifyBySms, notifyByPush, suppressNonUrgentSms }}
                done={words.saved}
                onSubmit={(input) => mutate(UpdatePreferences, { input })}
              >
                {(chosen) => (
                  <>
                    <CheckField name="notifyByEmail" label={words.byEmail} hint={hint("EMAIL")} />
                    <CheckField name="notifyByPush" label={words.byPush} hint={hint("PUSH", "WEB_PUSH")} />
                    <CheckField name="notifyBySms" label={words.bySms} hint={hint("SMS")} />
                    {chosen.notifyBySms && <CheckField name="suppressNonUrgentSms" label={words.onlyUrgent} />}
                  </>
                )}
              </Form>
            </Card>
            <ThisDevice publicKey={webPushPublicKey} />
          </>
        );
      }}
    </Loaded>
  );
}
