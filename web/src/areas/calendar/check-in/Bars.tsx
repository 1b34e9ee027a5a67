import { graphql, mutate, useLoad } from "@/api";
import { orNull } from "@/lib/values";
import { ActionButton, Card, Item, List } from "@/ui";
import { FormButton, PersonField, type Picked, TextArea, TextField } from "@/ui/form";
import { words } from "./words";

const BarsOnChild = graphql(`
  query BarsOnChild($childId: ID!) {
    member(id: $childId) {
      id
      isChild
    }
    pickupBars(childId: $childId) {
      id
      name
      note
    }
  }
`);

const BarPerson = graphql(`
  mutation BarPerson($input: BarPersonInput!) {
    barPerson(input: $input) {
      id
    }
  }
`);

const LiftBar = graphql(`
  mutation LiftBar($id: ID!) {
    liftBar(id: $id) {
      id
    }
  }
`);

const { bars } = words;

export default function Bars({ memberId: childId }: { memberId: string }) {
  const { data } = useLoad(BarsOnChild, { childId });
  if (!data?.member?.isChild) return null;
  const add = (
    <FormButton
      label={bars.add}
      size="small"
      initial={{ memberId: null as Picked | null, name: "", note: "" }}
      onSubmit={({ memberId, name, note }) =>
        mutate(BarPerson, { input: { childId, memberId: memberId?.id, name: orNull(name), note: orNull(note) } })
      }
    >
      <PersonField name="memberId" label={bars.person} />
      <TextField name="name" label={bars.name} />
      <TextArea name="note" label={bars.note} hint={bars.noteHint} />
    </FormButton>
  );
  return (
    <Card title={bars.title} actions={add}>
      {data.pickupBars?.length === 0 && <p className="muted">{bars.none}</p>}
      <List>
        {data.pickupBars?.map(({ id, name, note }) => (
          <Item
            key={id}
            title={name}
            detail={note}
            trailing={
              <ActionButton
                size="small"
                variant="quiet"
                confirm={bars.liftQuestion(name)}
                action={() => mutate(LiftBar, { id })}
              >
                {bars.lift}
              </ActionButton>
            }
          />
        ))}
      </List>
    </Card>
  );
}
