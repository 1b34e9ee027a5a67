import { PersonName, type Schema, graphql, mutate } from "@/api";
import { inWords } from "@/api/errors";
import { addDays, formatDateTime, today } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { useParam } from "@/lib/params";
import { ActionButton, Badge, Filter, Page, Person, Row, Tabs, Toolbar, toast } from "@/ui";
import { FormButton, SelectField, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { words as shared } from "../words";
import { words as all } from "./words";

const words = all.failed;

const FailedDeliveries = graphql(
  `
    query FailedDeliveries($after: String, $channel: NotificationChannel) {
      failedDeliveries(after: $after, channel: $channel) {
        nodes { id channel status reason updatedAt member { ...PersonName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

const FailedJobs = graphql(`
  query FailedJobs($after: String) {
    failedJobs(after: $after) {
      nodes { id kind reason failedAt }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const RetryDelivery = graphql(`mutation RetryDelivery($id: ID!) { retryDelivery(id: $id) { id } }`);
const RetryJob = graphql(`mutation RetryJob($id: ID!) { retryJob(id: $id) { id } }`);
const DiscardJob = graphql(`mutation DiscardJob($id: ID!) { discardJob(id: $id) }`);
const RetryFailedDeliveries = graphql(`
  mutation RetryFailedDeliveries($channel: NotificationChannel!, $since: DateTime!) {
    queued: retryFailedDeliveries(channel: $channel, since: $since)
  }
`);

const { IN_APP: _neverFails, ...CHANNELS } = shared.channels;

function Deliveries() {
  const [channel] = useParam<Schema.NotificationChannel>("channel");
  return (
    <>
      <Toolbar>
        <Filter param="channel" label={words.channel} all={words.anyChannel} options={CHANNELS} />
        <FormButton
          label={words.retryAll}
          initial={{ channel: channel ?? "EMAIL", since: addDays(today(), -1) }}
          submit={words.retryAll}
          onSubmit={async ({ channel, since }) =>
            toast(words.queuedMany((await mutate(RetryFailedDeliveries, { channel, since: toInstant(since) })).queued))
          }
        >
          <SelectField name="channel" label={words.channel} options={CHANNELS} />
          <TextField name="since" label={words.since} type="date" required />
        </FormButton>
      </Toolbar>
      <PagedTable
        label={words.messages}
        query={FailedDeliveries}
        variables={{ channel }}
        select={(data) => data.failedDeliveries}
        empty={words.none}
        columns={[
          { header: words.to, cell: (row) => <Person person={row.member} /> },
          { header: words.channel, isMinor: true, cell: (row) => shared.channels[row.channel] },
          {
            header: words.why,
            cell: (row) => (
              <>
                {row.status === "UNKNOWN" && <Badge tone="warn">{words.uncertain}</Badge>} {row.reason}
              </>
            ),
          },
          { header: words.when, isMinor: true, cell: (row) => formatDateTime(row.updatedAt) },
          {
            header: words.retry,
            isActions: true,
            cell: ({ id, status }) => (
              <ActionButton
                size="small"
                confirm={status === "UNKNOWN" ? words.twice : undefined}
                action={() => mutate(RetryDelivery, { id })}
                done={words.queued}
              >
                {words.retry}
              </ActionButton>
            ),
          },
        ]}
      />
    </>
  );
}

const Jobs = () => (
  <PagedTable
    label={words.jobs}
    query={FailedJobs}
    variables={{}}
    select={(data) => data.failedJobs}
    empty={words.noJobs}
    columns={[
      { header: words.what, cell: (job) => inWords(job.kind.replaceAll(".", " ")) },
      { header: words.why, cell: (job) => job.reason },
      { header: words.when, isMinor: true, cell: (job) => job.failedAt && formatDateTime(job.failedAt) },
      {
        header: words.retry,
        isActions: true,
        cell: ({ id }) => (
          <Row>
            <ActionButton size="small" action={() => mutate(RetryJob, { id })} done={words.queued}>
              {words.retry}
            </ActionButton>
            <ActionButton
              size="small"
              variant="danger"
              confirm={words.discard}
              action={() => mutate(DiscardJob, { id })}
            >
              {words.discard.verb}
            </ActionButton>
          </Row>
        ),
      },
    ]}
  />
);

export default function FailedPage() {
  return (
    <Page title={words.title} subtitle={words.about} back={{ to: "/settings", label: words.settings }}>
      <Tabs
        tabs={[
          { key: "messages", label: words.messages, content: <Deliveries /> },
          { key: "jobs", label: words.jobs, content: <Jobs /> },
        ]}
      />
    </Page>
  );
}
