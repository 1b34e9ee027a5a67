import { useState } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { type Data, PersonName, type Schema, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import ExportButton from "@/areas/data/ExportButton";
import { usePathParam } from "@/lib/params";
import { ActionButton, Card, Loaded, NotFound, Notice, Page, Person, PrintButton } from "@/ui";
import { CheckField, Form, FormButton, PersonField, type Picked, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { ActButton } from "./Act";
import { Builder } from "./Builder";
import { type Draft, blankRow, toDraft, toRule } from "./rule";
import { words } from "./words";

const SavedList = graphql(`
  query SavedList($id: ID!) {
    list(id: $id) { id name rule isShared owner { id } entryTaskTitle entryTaskDueInDays entryTaskAssignee { id displayName } }
  }
`);

const PeopleOfRule = graphql(
  `
    query PeopleOfRule($rule: MemberRule!, $after: String) {
      matchingMembers(rule: $rule, first: 50, after: $after) {
        totalCount
        nodes { ...PersonName email phone age }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

const CreateList = graphql(`
  mutation CreateList($input: CreateListInput!) { createList(input: $input) { id } }
`);

const UpdateList = graphql(`
  mutation UpdateList($id: ID!, $input: UpdateListInput!) { updateList(id: $id, input: $input) { id } }
`);

const DeleteList = graphql(`
  mutation DeleteList($id: ID!) { deleteList(id: $id) }
`);

type Saved = NonNullable<Data<typeof SavedList>["list"]>;

function SaveButtons({ list, rule }: { list?: Saved; rule: Schema.MemberRule }) {
  const navigate = useNavigate();
  const assignee = list?.entryTaskAssignee;
  return (
    <>
      <FormButton
        label={words.save}
        variant="primary"
        initial={{
          name: list?.name ?? "",
          isShared: list?.isShared ?? true,
          title: list?.entryTaskTitle ?? "",
          assignee: (assignee ? { id: assignee.id, label: assignee.displayName } : null) as Picked | null,
          dueInDays: String(list?.entryTaskDueInDays ?? 7),
        }}
        done={words.saved}
        onSubmit={async ({ name, isShared, title, assignee, dueInDays }) => {
          const entryTask = title.trim() ? { title, assigneeId: assignee?.id, dueInDays: Number(dueInDays) } : null;
          const input = { name, isShared, rule, entryTask };
          if (list) return mutate(UpdateList, { id: list.id, input });
          return navigate(`/lists/${(await mutate(CreateList, { input })).createList.id}`, { replace: true });
        }}
      >
        {({ title }) => (
          <>
            <TextField name="name" label={words.name} required />
            <CheckField name="isShared" label={words.shared} />
            <TextField name="title" label={words.taskTitle} hint={words.taskHint} />
            {title && <PersonField name="assignee" label={words.assignee} filter={{ isChild: false }} />}
            {title && <TextField name="dueInDays" label={words.dueInDays} type="number" min={0} max={365} />}
          </>
        )}
      </FormButton>
      {list && (
        <ActionButton
          variant="quiet"
          confirm={{ title: `${words.delete}?`, body: words.deleteWhy, verb: words.delete }}
          action={() => mutate(DeleteList, { id: list.id }).then(() => navigate("/lists"))}
        >
          {words.delete}
        </ActionButton>
      )}
    </>
  );
}

function Screen({ list }: { list?: Saved }) {
  const viewer = useViewer();
  const [, setParams] = useSearchParams();
  const saved = list?.rule as Schema.MemberRule | null | undefined;
  const [rule, setRule] = useState(saved);
  const draft = list ? saved && toDraft(saved) : ({ mode: "all", rows: [blankRow()] } satisfies Draft);
  const maySave =
    viewer.can("KEEP_CARE_RECORDS") && (!list || list.owner?.id === viewer.id || viewer.can("EDIT_PEOPLE"));
  const show = (values: Draft) => {
    setParams({}, { replace: true });
    setRule(toRule(values));
  };
  return (
    <Page
      title={list?.name ?? words.add}
      back={{ to: "/lists", label: words.title }}
      actions={rule && maySave && <SaveButtons list={list} rule={rule} />}
    >
      {draft ? (
        <div className="no-print">
          <Card title={words.who}>
            <Form<Draft> initial={draft} submit={words.show} onSubmit={show}>
              <Builder />
            </Form>
          </Card>
        </div>
      ) : (
        <Notice>{saved ? words.tooRich : words.hidden}</Notice>
      )}
      {rule && (
        <Card
          title={words.people}
          actions={
            <>
              <ActButton rule={rule} />
              {viewer.can("EXPORT_LISTS") && <ExportButton rule={rule} />}
              <PrintButton />
            </>
          }
        >
          <PagedTable
            label={words.name}
            query={PeopleOfRule}
            variables={{ rule }}
            select={(data) => data.matchingMembers}
            empty={words.nobody}
            columns={[
              { header: words.name, cell: (person) => <Person person={person} /> },
              { header: words.age, isMinor: true, cell: (person) => person.age },
              { header: words.email, isMinor: true, cell: (person) => person.email },
              { header: words.phone, cell: (person) => person.phone },
            ]}
          />
        </Card>
      )}
    </Page>
  );
}

export default function ListPage() {
  const id = usePathParam();
  const result = useLoad(SavedList, { id }, { pause: id === "new" });
  if (id === "new") return <Screen />;
  return <Loaded result={result}>{({ list }) => (list ? <Screen list={list} /> : <NotFound />)}</Loaded>;
}
