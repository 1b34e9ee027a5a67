import { Plus, X } from "lucide-react";
import { graphql, mutate } from "@/api";
import { addDays, dayOf, formatDateTime, formatDay, today } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Item, PagedList, toast } from "@/ui";
import { CheckField, FormButton, TextField } from "@/ui/form";
import { words } from "./words";

const MyBlockouts = graphql(`
  query MyBlockouts($after: String) {
    blockouts(first: 8, after: $after) {
      nodes { id startsAt endsAt allDay reason member { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const Add = graphql(
  `mutation AddBlockout($input: AddBlockoutInput!) { addBlockout(input: $input) { clashes { id } } }`,
);
const Remove = graphql(`mutation RemoveBlockout($id: ID!) { removeBlockout(id: $id) { id } }`);

function when({ startsAt, endsAt, allDay }: { startsAt: string; endsAt: string; allDay: boolean }) {
  const ends = allDay
    ? [dayOf(startsAt), addDays(dayOf(endsAt), -1)].map(formatDay)
    : [startsAt, endsAt].map(formatDateTime);
  return [...new Set(ends)].join(" – ");
}

function AddButton() {
  return (
    <FormButton
      label={words.away.add}
      icon={Plus}
      size="small"
      initial={{ byHour: false, from: today(), to: "", startsAt: "", endsAt: "", wholeHousehold: false, reason: "" }}
      onSubmit={async ({ byHour, from, to, startsAt, endsAt, wholeHousehold, reason }) => {
        const time = byHour ? { startsAt: toInstant(startsAt), endsAt: toInstant(endsAt) } : { from, to: orNull(to) };
        const { addBlockout } = await mutate(Add, { input: { ...time, wholeHousehold, reason: orNull(reason) } });
        toast(addBlockout.clashes.length ? words.away.clashes(addBlockout.clashes.length) : words.saved);
      }}
    >
      {({ byHour }) => (
        <>
          <CheckField name="byHour" label={words.away.byHour} />
          {byHour && <TextField name="startsAt" type="datetime-local" label={words.away.from} required />}
          {byHour && <TextField name="endsAt" type="datetime-local" label={words.away.to} required />}
          {!byHour && <TextField name="from" type="date" label={words.away.from} required />}
          {!byHour && <TextField name="to" type="date" label={words.away.to} />}
          <CheckField name="wholeHousehold" label={words.away.household} />
          <TextField name="reason" label={words.away.reason} hint={words.away.reasonHint} />
        </>
      )}
    </FormButton>
  );
}

export function Blockouts() {
  return (
    <Card title={words.away.title} actions={<AddButton />}>
      <PagedList query={MyBlockouts} variables={{}} select={(data) => data.blockouts} empty={words.away.none}>
        {(blockout) => (
          <Item
            key={blockout.id}
            title={when(blockout)}
            detail={dotted(blockout.member?.displayName, blockout.reason)}
            trailing={
              <ActionButton
                variant="quiet"
                icon={X}
                aria-label={dotted(words.remove, when(blockout), blockout.member?.displayName)}
                confirm={{ title: when(blockout), verb: words.remove }}
                action={() => mutate(Remove, { id: blockout.id })}
              />
            }
          />
        )}
      </PagedList>
    </Card>
  );
}
