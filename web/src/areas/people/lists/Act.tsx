import { useEffect } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { PersonName, type Schema, ask, graphql, invalid, mutate, refresh, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { orNull } from "@/lib/values";
import { Item, List, Loaded, Notice, Person, confirm, showDialog } from "@/ui";
import { FormButton, SelectField, TextArea, TextField } from "@/ui/form";
import { ValueField } from "../fields/ValueField";
import { useChoices } from "./choices";
import { words } from "./words";

const CountListAction = graphql(`
  query CountListAction($rule: MemberRule!, $action: ListActionInput!) {
    listActionPreview(rule: $rule, action: $action) { matched count }
  }
`);

const RunListAction = graphql(`
  mutation RunListAction($rule: MemberRule!, $action: ListActionInput!, $count: Int!) {
    runListAction(rule: $rule, action: $action, expectedCount: $count) { id }
  }
`);

const ListActionProgress = graphql(
  `
    query ListActionProgress($id: ID!) {
      listAction(id: $id) { id status total done refusals(first: 100) { nodes { problem member { ...PersonName } } } }
    }
  `,
  [PersonName],
);

type Kind = keyof typeof words.actions;
const blank = { kind: "addTagId" as Kind, target: "", value: "", title: "", body: "" };
const FOR_THE_OFFICE: string[] = ["stage", "campusId", "field", "invite"] satisfies Kind[];

function toAction({ kind, target, value, title, body }: typeof blank): Schema.ListActionInput {
  if (kind === "invite") return { invite: true };
  if (kind === "message") return { message: { title, body } };
  if (kind === "field") return { edit: { values: [{ fieldId: target, value: orNull(value) }] } };
  return kind === "stage" || kind === "campusId" ? { edit: { [kind]: target } } : { [kind]: target };
}

function Progress({ id }: { id: string }) {
  const result = useLoad(ListActionProgress, { id }, { every: 1500 });
  const status = result.data?.listAction?.status;
  useEffect(() => (status === "FINISHED" ? refresh() : undefined), [status]);
  return (
    <Loaded result={result}>
      {({ listAction: action }) =>
        action && (
          <>
            <Notice tone={action.status === "FINISHED" ? "good" : "accent"}>
              {words.statuses[action.status]}{" "}
              {action.status !== "AWAITING_APPROVAL" && words.done(action.done, action.total)}
            </Notice>
            <List>
              {action.refusals.nodes.map(({ member, problem }, place) => (
                <Item key={place} title={<Person person={member} />} detail={problem} />
              ))}
            </List>
          </>
        )
      }
    </Loaded>
  );
}

function ActionFields({ isOffice }: { isOffice: boolean }) {
  const { options, fields } = useChoices();
  const { control, setValue } = useFormContext<typeof blank>();
  const [kind, target] = useWatch({ control, name: ["kind", "target"] });
  useEffect(() => setValue("target", ""), [setValue, kind]);
  const kinds = Object.entries(words.actions).filter(([one]) => isOffice || !FOR_THE_OFFICE.includes(one));
  const choices = options[kind];
  const field = fields.find(({ id }) => kind === "field" && id === target);
  return (
    <>
      <SelectField name="kind" label={words.action} options={Object.fromEntries(kinds)} />
      {choices && <SelectField name="target" label={words.which} options={choices} none={words.choose} required />}
      {field && <ValueField name="value" label={words.value} kind={field.kind} choices={field.choices} />}
      {kind === "message" && (
        <>
          <TextField name="title" label={words.subject} maxLength={200} required />
          <TextArea name="body" label={words.body} hint={words.approvalHint} maxLength={2000} required />
        </>
      )}
    </>
  );
}

/** Does one thing to everyone whom `rule` picks, once their number has been agreed to. */
export function ActButton({ rule, onDone }: { rule: Schema.MemberRule; onDone?: () => void }) {
  const viewer = useViewer();
  const act = async (values: typeof blank) => {
    const action = toAction(values);
    const { matched = 0, count = 0 } = (await ask(CountListAction, { rule, action })).listActionPreview ?? {};
    if (count === 0) throw invalid("kind", words.appliesToNobody);
    if (
      !(await confirm({ title: words.sure(count), body: words.outOf(count, matched), verb: words.go, isDanger: false }))
    )
      return;
    const { runListAction } = await mutate(RunListAction, { rule, action, count });
    void showDialog(words.progress, () => <Progress id={runListAction.id} />).then(onDone);
  };
  if (!viewer.can("KEEP_CARE_RECORDS")) return null;
  return (
    <FormButton label={words.act} initial={blank} submit={words.count} onSubmit={act}>
      <ActionFields isOffice={viewer.can("EDIT_PEOPLE")} />
    </FormButton>
  );
}
