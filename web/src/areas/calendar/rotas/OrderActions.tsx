import { ArrowUp, Plus, X } from "lucide-react";
import { useFieldArray } from "react-hook-form";
import { ask, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { orNull } from "@/lib/values";
import { Button, Card, Grid, Row } from "@/ui";
import { Menu } from "@/ui/Menu";
import { ChoiceField, FormButton, PersonField, type Picked, SelectField, TextField, showForm } from "@/ui/form";
import type { Service } from "./order";
import { words } from "./words";

const Templates = graphql(`query ServiceTemplates { serviceTemplates(first: 100) { nodes { id name } } }`);
const SetOrder = graphql(
  `mutation SetOrderOfService($input: SetOrderOfServiceInput!) { setOrderOfService(input: $input) { id } }`,
);
const SaveTemplate = graphql(
  `mutation SaveServiceTemplate($name: String!, $items: [ServiceItemInput!]!) { saveServiceTemplate(name: $name, items: $items) { id } }`,
);

const own = words.order;
const BLANK = { title: "", minutes: "5", notes: "", leaderId: null as Picked | null, positionId: "" };

function Items({ positions }: { positions: Record<string, string> }) {
  const { fields, append, remove, swap } = useFieldArray({ name: "items" });
  return (
    <>
      {fields.map(({ id }, at) => (
        <Card
          key={id}
          title={`${own.item} ${at + 1}`}
          actions={
            <>
              {at > 0 && <Button variant="quiet" icon={ArrowUp} aria-label={own.up} onClick={() => swap(at, at - 1)} />}
              <Button variant="quiet" icon={X} aria-label={words.remove} onClick={() => remove(at)} />
            </>
          }
        >
          <Grid>
            <TextField name={`items.${at}.title`} label={words.name} required />
            <TextField name={`items.${at}.minutes`} type="number" min={0} label={own.minutes} required />
            <PersonField name={`items.${at}.leaderId`} label={own.leader} />
            <SelectField name={`items.${at}.positionId`} label={own.position} none="" options={positions} />
          </Grid>
          <TextField name={`items.${at}.notes`} label={own.notes} />
        </Card>
      ))}
      <Row>
        <Button icon={Plus} onClick={() => append(BLANK)}>
          {own.add}
        </Button>
      </Row>
    </>
  );
}

/** Editing an order, for those who may change its event. */
export function OrderActions({ service: { event, occurrenceDate, orderOfService: order } }: { service: Service }) {
  const mayKeepTemplates = useViewer().can("MANAGE_EVENTS");
  if (!event.canEdit) return null;
  const reach = order ? "date" : "series";
  const target = (chosen: string) => ({ eventId: event.id, occurrenceDate: chosen === "date" ? occurrenceDate : null });
  // An order of its own hides the series', so only that can be changed from this date.
  const reachField = event.isRecurring && !order?.isForThisDate && (
    <ChoiceField name="reach" label={own.reach} options={own.reaches} />
  );
  const named = [...event.servingPositions, ...(order?.items.flatMap(({ position }) => position ?? []) ?? [])];
  const items = order?.items.map(({ title, minutes, notes, position, leaders: [leader] }) => ({
    title,
    minutes: String(minutes),
    notes: notes ?? "",
    leaderId: leader && !position ? { id: leader.id, label: leader.displayName } : null,
    positionId: position?.id ?? "",
  }));

  const chooseTemplate = async () => {
    const templates = (await ask(Templates, {})).serviceTemplates?.nodes ?? [];
    const options = templates.map(({ id, name }) => ({ value: id, label: name }));
    showForm({
      title: own.fromTemplate,
      initial: { templateId: "", reach },
      onSubmit: ({ templateId, reach }) => mutate(SetOrder, { input: { ...target(reach), templateId } }),
      children: (
        <>
          <SelectField name="templateId" label={own.template} none="" options={options} required />
          {reachField}
        </>
      ),
    });
  };
  const reset = {
    label: own.reset,
    action: () => mutate(SetOrder, { input: target("date") }),
    confirm: { title: own.reset, body: own.resetBody, verb: own.reset },
  };
  return (
    <>
      <FormButton
        label={words.edit}
        title={own.title}
        wide
        done={words.saved}
        initial={{ items: items ?? [BLANK], reach, name: "" }}
        onSubmit={async (values) => {
          const items = values.items.map(({ title, minutes, notes, leaderId, positionId }) => ({
            title,
            minutes: Number(minutes),
            notes: orNull(notes),
            leaderId: leaderId?.id,
            positionId: orNull(positionId),
          }));
          await mutate(SetOrder, { input: { ...target(values.reach), items } });
          if (values.name.trim()) await mutate(SaveTemplate, { name: values.name, items });
        }}
      >
        <Items positions={Object.fromEntries(named.map(({ id, name }) => [id, name]))} />
        {reachField}
        {mayKeepTemplates && <TextField name="name" label={own.keepAs} />}
      </FormButton>
      <Menu
        of={own.title}
        items={[{ label: own.fromTemplate, action: chooseTemplate }, order?.isForThisDate && reset]}
      />
    </>
  );
}
