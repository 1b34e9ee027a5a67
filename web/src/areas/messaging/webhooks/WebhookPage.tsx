import { useNavigate } from "react-router";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { usePathParam } from "@/lib/params";
import { ActionButton, Card, Facts, Loaded, NotFound, Notice, Page, Row } from "@/ui";
import { FormButton } from "@/ui/form";
import { Deliveries } from "./Deliveries";
import { Switch, WebhookFields, showSecret } from "./parts";
import { words } from "./words";

const WebhookById = graphql(`
  query WebhookById($id: ID!) {
    node(id: $id) { __typename id ... on Webhook { url description events isEnabled disabledReason } }
  }
`);

const UpdateWebhook = graphql(`
  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {
    updateWebhook(id: $id, input: $input) { id }
  }
`);

const TestWebhook = graphql(`
  mutation TestWebhook($id: ID!) {
    testWebhook(id: $id) { id }
  }
`);

const RotateWebhookSecret = graphql(`
  mutation RotateWebhookSecret($id: ID!) {
    rotateWebhookSecret(id: $id) { secret }
  }
`);

const DeleteWebhook = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id) { id }
  }
`);

type Webhook = Extract<Data<typeof WebhookById>["node"], { __typename: "Webhook" }>;

function Details({ id, url, description, events, isEnabled, disabledReason }: Webhook) {
  const navigate = useNavigate();
  const actions = (
    <>
      {isEnabled && (
        <ActionButton done={words.queued} action={() => mutate(TestWebhook, { id })}>
          {words.test}
        </ActionButton>
      )}
      <FormButton
        label={words.edit}
        initial={{ url, description: description ?? "", events }}
        done={words.saved}
        onSubmit={(input) => mutate(UpdateWebhook, { id, input })}
      >
        <WebhookFields />
      </FormButton>
    </>
  );
  return (
    <Page
      title={description ?? new URL(url).host}
      subtitle={<Switch isEnabled={isEnabled} />}
      back={{ to: "/settings/webhooks", label: words.title }}
      actions={actions}
    >
      {disabledReason && <Notice tone="warn">{disabledReason}</Notice>}
      <Card>
        <Facts
          facts={[
            [words.url, url],
            [words.events, events.map((event) => words.event[event]).join(" · ")],
          ]}
        />
        <Row>
          <ActionButton
            confirm={isEnabled ? words.switchOffQuestion : undefined}
            action={() => mutate(UpdateWebhook, { id, input: { isEnabled: !isEnabled } })}
          >
            {isEnabled ? words.switchOff : words.switchOn}
          </ActionButton>
          <ActionButton
            confirm={words.rotateQuestion}
            action={async () => showSecret((await mutate(RotateWebhookSecret, { id })).rotateWebhookSecret.secret)}
          >
            {words.rotate}
          </ActionButton>
          <ActionButton
            variant="danger"
            confirm={words.removeQuestion}
            action={() => mutate(DeleteWebhook, { id }).then(() => navigate("/settings/webhooks"))}
          >
            {words.remove}
          </ActionButton>
        </Row>
      </Card>
      <h2>{words.log}</h2>
      <Deliveries id={id} isEnabled={isEnabled} />
    </Page>
  );
}

export default function WebhookPage() {
  const result = useLoad(WebhookById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ node }) => (node?.__typename === "Webhook" ? <Details {...node} /> : <NotFound />)}
    </Loaded>
  );
}
