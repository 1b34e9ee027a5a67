import { graphql, mutate } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge } from "@/ui";
import { PagedTable } from "@/ui/table";
import { words } from "./words";

const WebhookDeliveries = graphql(`
  query WebhookDeliveries($id: ID!, $after: String) {
    webhookDeliveries(webhookId: $id, after: $after) {
      nodes { id event status attempts problem nextAttemptAt createdAt }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const ResendWebhookDelivery = graphql(`
  mutation ResendWebhookDelivery($id: ID!) {
    resendWebhookDelivery(id: $id) { id status }
  }
`);

const TONES = { PENDING: "warn", DELIVERED: "good", FAILED: "bad" } as const;

export const Deliveries = ({ id, isEnabled }: { id: string; isEnabled: boolean }) => (
  <PagedTable
    label={words.log}
    query={WebhookDeliveries}
    variables={{ id }}
    select={(data) => data.webhookDeliveries}
    empty={words.noDeliveries}
    columns={[
      { header: words.what, cell: (sent) => words.event[sent.event] },
      { header: words.when, isMinor: true, cell: (sent) => formatDateTime(sent.createdAt) },
      { header: words.tries, isMinor: true, cell: (sent) => sent.attempts },
      {
        header: words.result,
        cell: ({ status, problem, nextAttemptAt }) => (
          <>
            <Badge tone={TONES[status]}>{words.status[status]}</Badge>
            <div className="muted small">
              {dotted(problem, problem && nextAttemptAt && words.nextTry(formatDateTime(nextAttemptAt)))}
            </div>
          </>
        ),
      },
      isEnabled && {
        header: words.resend,
        isActions: true,
        cell: (sent) => (
          <ActionButton
            variant="quiet"
            size="small"
            done={words.queued}
            action={() => mutate(ResendWebhookDelivery, { id: sent.id })}
          >
            {words.resend}
          </ActionButton>
        ),
      },
    ]}
  />
);
