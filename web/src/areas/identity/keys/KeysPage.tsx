import { Plus } from "lucide-react";
import { type Data, type Schema, graphql, mutate } from "@/api";
import { formatAgo, formatDate } from "@/lib/dates";
import { ActionButton, Badge, CopyField, Notice, Page, Stack, showDialog } from "@/ui";
import { ChoiceField, FormButton, SelectField, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { words } from "./words";

const ApiKeys = graphql(`
  query ApiKeys($after: String) {
    apiKeys(after: $after) {
      nodes { id name prefix scopes expiresAt lastUsedAt revokedAt owner { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CreateApiKey = graphql(`
  mutation CreateApiKey($input: CreateApiKeyInput!) {
    createApiKey(input: $input) { token }
  }
`);

const RevokeApiKey = graphql(`
  mutation RevokeApiKey($id: ID!) {
    revokeApiKey(id: $id) { id revokedAt }
  }
`);

type Key = NonNullable<Data<typeof ApiKeys>["apiKeys"]>["nodes"][number];

const DAY = 86_400_000;
const hasExpired = (key: Key) => Date.parse(key.expiresAt) <= Date.now();

async function create({ name, scopes, days }: { name: string; scopes: Schema.ApiKeyScope[]; days: string }) {
  const expiresAt = new Date(Date.now() + Number(days) * DAY).toISOString();
  const { token } = (await mutate(CreateApiKey, { input: { name, scopes, expiresAt } })).createApiKey;
  void showDialog(words.made, () => (
    <Stack>
      <Notice tone="warn">{words.once}</Notice>
      <CopyField label={words.token} value={token} />
    </Stack>
  ));
}

function State({ of: key }: { of: Key }) {
  if (key.revokedAt) return <Badge tone="bad">{words.revoked}</Badge>;
  return hasExpired(key) ? <Badge tone="warn">{words.expired}</Badge> : words.until(formatDate(key.expiresAt));
}

export default function KeysPage() {
  const add = (
    <FormButton
      label={words.add}
      variant="primary"
      icon={Plus}
      submit={words.add}
      initial={{ name: "", scopes: [] as Schema.ApiKeyScope[], days: "365" }}
      onSubmit={create}
    >
      <TextField name="name" label={words.name} hint={words.nameHint} required />
      <ChoiceField name="scopes" label={words.scopes} hint={words.scopesHint} options={words.scope} multiple required />
      <SelectField name="days" label={words.lifetime} options={words.lifetimes} />
    </FormButton>
  );
  return (
    <Page title={words.title} subtitle={words.about} back={{ to: "/settings", label: words.settings }} actions={add}>
      <PagedTable
        label={words.title}
        query={ApiKeys}
        variables={{}}
        select={(data) => data.apiKeys}
        empty={words.none}
        columns={[
          {
            header: words.name,
            cell: (key) => (
              <>
                {key.name}
                <div className="muted small">{key.prefix}…</div>
              </>
            ),
          },
          { header: words.owner, isMinor: true, cell: (key) => key.owner?.displayName },
          {
            header: words.scopes,
            isMinor: true,
            cell: (key) => key.scopes.map((scope) => words.scope[scope]).join(", "),
          },
          {
            header: words.lastUse,
            isMinor: true,
            cell: (key) => (key.lastUsedAt ? formatAgo(key.lastUsedAt) : words.never),
          },
          { header: words.state, cell: (key) => <State of={key} /> },
          {
            header: words.revoke,
            isActions: true,
            cell: (key) =>
              !key.revokedAt &&
              !hasExpired(key) && (
                <ActionButton
                  variant="danger"
                  size="small"
                  confirm={words.revokeQuestion(key.name)}
                  done={words.revoked}
                  action={() => mutate(RevokeApiKey, { id: key.id })}
                >
                  {words.revoke}
                </ActionButton>
              ),
          },
        ]}
      />
    </Page>
  );
}
