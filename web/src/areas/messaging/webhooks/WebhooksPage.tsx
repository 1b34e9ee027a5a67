import { Plus } from "lucide-react";
import { type Schema, graphql, mutate } from "@/api";
import { Card, Item, Page, PagedList } from "@/ui";
import { FormButton } from "@/ui/form";
import { Switch, WebhookFields, showSecret } from "./parts";
import { words } from "./words";

const Webhooks = graphql(`
  query Webhooks($after: String) {
    webhooks(after: $after) {
      nodes { id url description isEnabled }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CreateWebhook = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) { secret }
  }
`);

export default function WebhooksPage() {
  const add = (
    <FormButton
      label={words.add}
      variant="primary"
      icon={Plus}
      initial={{ url: "", description: "", events: [] as Schema.WebhookEvent[] }}
      onSubmit={async (input) => showSecret((await mutate(CreateWebhook, { input })).createWebhook.secret)}
    >
      <WebhookFields />
    </FormButton>
  );
  return (
    <Page title={words.title} subtitle={words.about} back={{ to: "/settings", label: words.settings }} actions={add}>
      <Card>
        <PagedList query={Webhooks} variables={{}} select={(data) => data.webhooks} empty={words.none}>
          {({ id, url, description, isEnabled }) => (
            <Item
              key={id}
              to={`/settings/webhooks/${id}`}
              title={description ?? url}
              detail={description && url}
              trailing={<Switch isEnabled={isEnabled} />}
            />
          )}
        </PagedList>
      </Card>
    </Page>
  );
}
